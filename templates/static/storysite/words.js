// The page's words, in its language.

// `say` fills a word's placeholders, and picks its plural form by `count`. `list` joins names.
function readWords({ dataset }) {
  const words = JSON.parse(dataset.words);
  const plurals = new Intl.PluralRules(dataset.language);
  const lists = new Intl.ListFormat(dataset.language);
  return {
    say(key, values = {}) {
      const word = words[key];
      const text = typeof word === "string" ? word : (word[plurals.select(values.count)] ?? word.other);
      return text.replace(/\{(\w+)\}/g, (placeholder, name) => values[name] ?? placeholder);
    },
    list: (names) => lists.format(names),
  };
}
