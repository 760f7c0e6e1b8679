// The core with its scatter trace, and the heat map: a quarter of the whole library's size.
import Plotly from 'plotly.js/lib/core';
import heatmap from 'plotly.js/lib/heatmap';

Plotly.register([heatmap]);

export { Plotly };
