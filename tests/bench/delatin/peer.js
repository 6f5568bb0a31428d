// peer.js FLOATS COLUMNS VERTICES: prints the seconds that delatin takes to refine a raster of raw floats.
import { readFileSync } from "node:fs";
import Delatin from "delatin";

/**
 * @param {Float32Array} heights
 * @param {number} columns
 * @param {number} vertices
 * @returns {number}
 */
function secondsToRefine(heights, columns, vertices) {
    const start = performance.now();
    const tin = new Delatin(heights, columns, heights.length / columns);
    while (tin.coords.length < 2 * vertices) tin.refine();
    return (performance.now() - start) / 1000;
}

const [path, columns, vertices] = process.argv.slice(2);
const heights = new Float32Array(new Uint8Array(readFileSync(path)).buffer);
console.log(secondsToRefine(heights, Number(columns), Number(vertices)));
