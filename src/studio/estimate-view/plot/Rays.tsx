import { memo, type ReactNode } from 'react';
import type { Path } from '../../../channels/paths.ts';
import { MOST_SPARSE_PATHS } from '../../../channels/sparse.ts';
import { sizesOf } from '../../plots/sky-traces.ts';
import { frontAzimuthDeg } from './sky.ts';

interface RaysProps extends Record<'left' | 'right' | 'bottom' | 'top', number> {
  rays: readonly Path[];
}

/** True paths that cannot be edited. Plotly would style hundreds of markers again for each new estimate. */
export const Rays = memo(function Rays({ rays, left, right, bottom, top }: RaysProps): ReactNode {
  const diameters = sizesOf(rays, rays.length > MOST_SPARSE_PATHS ? 5 : 9);
  return (
    <svg
      aria-hidden
      className={`size-full ${rays.length > MOST_SPARSE_PATHS ? 'fill-ink opacity-40' : 'fill-ink/70'}`}
    >
      {rays.map((ray, index) => (
        <circle
          key={index}
          cx={`${(100 * (frontAzimuthDeg(ray) - left)) / (right - left)}%`}
          cy={`${(100 * (top - ray.elevationDeg)) / (top - bottom)}%`}
          r={diameters[index] / 2}
        />
      ))}
    </svg>
  );
});
