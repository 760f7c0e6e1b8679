import { trialWork } from '../src/experiments/tasks.ts';
import { serve } from './serve.ts';

serve(trialWork(() => performance.now()));
