/** The texts of a drawn figure that leave it or overprint another. It runs in the page. */
export function faultsOfTexts(figure) {
  const frame = figure.getBoundingClientRect();
  const texts = [...figure.querySelectorAll('text')]
    .map((element) => ({ text: element.textContent, box: element.getBoundingClientRect() }))
    .filter(({ text }) => text.trim());
  // A text's box is a little higher than its letters.
  const SLACK = 2;
  const leaves = ({ left, right, top, bottom }) =>
    Math.max(frame.left - left, right - frame.right, frame.top - top, bottom - frame.bottom) > SLACK;
  const overlap = (a, b) =>
    Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top) > SLACK;
  return texts.flatMap(({ text, box }, index) => [
    ...(leaves(box) ? [`cut: ${text}`] : []),
    ...texts
      .slice(index + 1)
      .filter((other) => overlap(box, other.box))
      .map((other) => `${text} over ${other.text}`),
  ]);
}

/** The same for a saved SVG, which is opened in a page of its own. */
export async function faultsOfPicture(page, svg) {
  const viewer = await page.context().newPage();
  await viewer.setContent(String(svg));
  const faults = await viewer.locator('svg').first().evaluate(faultsOfTexts);
  await viewer.close();
  return faults;
}
