/* Words for a shell's command line. */
#pragma once

/* The result is printable UTF-8, and is quoted only if it has to be. */
char *cli_shell_quote(const char *word);
