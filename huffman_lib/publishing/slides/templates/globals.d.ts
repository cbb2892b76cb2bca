// What reveal.js and its notes plugin define before deck.js runs.
/// <reference types="reveal.js" />
declare const RevealNotes: Reveal.PluginFunction;
