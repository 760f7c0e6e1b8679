import { searchWork } from '../src/optimization/jobs.ts';
import { serve } from './serve.ts';

serve(searchWork(() => performance.now()));
