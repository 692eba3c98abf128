/** Acts on a page, and counts the clicks that a person would need. Typing in a field takes one, to reach it. */
export function clickCounter() {
  const counter = {
    count: 0,
    async click(target) {
      counter.count++;
      await target.click();
    },
    async fill(target, text) {
      counter.count++;
      await target.fill(text);
    },
    /** A native list takes one click to open and one to choose. */
    async select(target, option) {
      counter.count += 2;
      await target.selectOption(option);
    },
  };
  return counter;
}
