executable('make-inputs', 'make-inputs.c', dependencies: writers_dep)
executable('seek', 'seek.c', dependencies: gst)
executable('make-game', 'make-game.c', dependencies: writers_dep)
executable('make-named-game', 'make-named-game.c', dependencies: writers_dep)
