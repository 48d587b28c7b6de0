/** A bar for each engine's time over the hand-written loop's, on a logarithmic scale, as SVG for light and dark pages. */
export function chart(ratios) {
  const bars = Object.entries(ratios).sort((a, b) => a[1] - b[1]);
  const [left, width, pitch] = [170, 420, 28];
  const x = (ratio) => (width * Math.log(ratio * 2)) / Math.log(bars.at(-1)[1] * 2);
  const rows = bars.map(([name, ratio], i) => {
    const y = 40 + i * pitch;
    return `<text x="${left - 10}" y="${y + 14}" text-anchor="end">${name}</text>
<rect x="${left}" y="${y}" width="${x(ratio).toFixed(0)}" height="19" rx="3" fill="${name === "Firesteel" ? "#e8590c" : "#9aa3ad"}"/>
<text x="${(left + x(ratio) + 8).toFixed(0)}" y="${y + 14}">${Number(ratio.toPrecision(3))}×</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="660" height="${48 + bars.length * pitch}" font-family="sans-serif" font-size="13" fill="#768390">
<text x="${left}" y="22">Time over the hand-written loop (geometric mean, log scale)</text>
${rows.join("\n")}
</svg>
`;
}
