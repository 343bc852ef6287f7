"use strict";
// The verdict filter is plain CSS. Only the search needs a script, so its box starts hidden.
const box = document.getElementById("search");
if (box) {
  const items = Array.from(document.querySelectorAll(".item"), (item) => [
    item,
    item.textContent.toLowerCase(),
  ]);
  box.hidden = false;
  box.addEventListener("input", () => {
    const words = box.value.toLowerCase().split(/\s+/);
    for (const [item, text] of items) {
      item.hidden = !words.every((word) => text.includes(word));
    }
  });
}
