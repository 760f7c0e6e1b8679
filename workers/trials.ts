import { searchWork } from '../src/optimization/work.ts';
import { serve } from './serve.ts';

serve(searchWork(() => performance.now()));
