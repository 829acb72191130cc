// Uses the page as a person does, for each of `cases`, and replaces it with what it showed.
{
  const find = id => document.getElementById(id);
  const change = (id, property, value, event) => {
    if (find(id)[property] === value && event === "change") return;
    find(id)[property] = value;
    find(id).dispatchEvent(new Event(event));
  };
  const results = cases.map(({ text, mode }, index) => {
    change("escapes", "checked", true, "change");
    change("mode", "selectedIndex", mode, "change");
    change("stage", "selectedIndex", index % 3, "change");
    change("text", "value", text, "input");
    const cells = row => `${row.cells[0].textContent} ${row.cells[1].textContent}`;
    const [tokens, states] = [[...find("tokens").rows].map(cells), []];
    const notes = [...find("tokens").rows].map(row => [...row.querySelectorAll(".note")].map(note => note.textContent));
    const [faults, stories] = [[...find("tokens").rows].map(row => row.title), []];
    // Stepping draws a graph each time, so only the first cases do it.
    for (let more = index < stepped; more; find("forward").click()) {
      const state = find("minimal-state").textContent;
      const marked = find("graph").querySelector(".state.current ~ text")?.textContent ?? "dead";
      if (find("stage").value === "minimal" && marked !== state) errors.push(`${marked} is marked for ${state}`);
      if (states.at(-1) !== state) states.push(state);
      stories.push(find("story").textContent);
      more = !find("forward").disabled;
    }
    return { tokens, notes, faults, states, stories };
  });
  const json = JSON.stringify({ errors, title: document.title, images: document.images.length, results });
  document.body.textContent = "RESULTS " + encodeURIComponent(json) + " ";
}
