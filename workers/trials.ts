import { searchWork } from '../src/search/work.ts';
import { serve } from './serve.ts';

serve(searchWork(() => performance.now()));
