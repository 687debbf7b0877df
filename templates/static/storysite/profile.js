// What the toolbar tells of the character or item that is followed.

// A few phrases about a name that can be followed.
function profileOf({ story, meetings, say, list }, name) {
  const count = [...meetings.values()].filter(({ followable }) => followable.includes(name)).length;
  const phrases = [say("meeting_count", { count })];
  const named = (lines) => lines.map((line) => story.characters[line]);
  const line = story.characters.indexOf(name);
  if (line < 0) {
    const [, bearers] = story.items.find(([item]) => item === name);
    return [...phrases, say("carried_by", { names: list(named(bearers)) })];
  }
  const [companions, times, absence, after] = story.profiles[line];
  if (companions.length) {
    const names = companions.length > 3 ? `${named(companions.slice(0, 3)).join(", ")}, …` : list(named(companions));
    phrases.push(say("meets_most", { names, times }));
  }
  if (absence) {
    const { title } = meetings.get(after);
    const meeting = title ? say("by_title", { title }) : say("by_number", { number: after });
    phrases.push(say("longest_absence", { count: absence, meeting }));
  } else if (count > 1) {
    phrases.push(say("never_absent"));
  }
  return phrases;
}
