#include "inputs/inputs.h"

#include <fcntl.h>
#include <unistd.h>

#include "cli.h"
#include "core/names.h"
#include "inputs/identify.h"

static char *identity_of(const struct stat *file) {
  return g_strdup_printf("%" G_GUINT64_FORMAT ":%" G_GUINT64_FORMAT, (guint64)file->st_dev, (guint64)file->st_ino);
}

static void free_input(gpointer data) {
  CliInput *input = data;
  if (input->spool >= 0)
    close(input->spool);
  g_clear_error(&input->error);
  g_free(input->name);
  g_free(input->path);
  g_free(input->relative);
  g_free(input);
}

static CliInput *add_input(CliInputs *self, const char *name, const char *relative, gboolean searched) {
  CliInput *input = g_new(CliInput, 1);
  *input = (CliInput){g_strdup(name), g_strdup(name), g_strdup(relative), .searched = searched, .spool = -1};
  g_ptr_array_add(self->inputs, input);
  return input;
}

/* Exports read their input twice, so a pipe is copied first. */
static void read_pipe(CliInput *input, int fd) {
  input->spool = cli_spool(fd, &input->error);
  if (input->spool < 0)
    return;
  g_free(input->path);
  input->path = g_strdup_printf("/dev/fd/%d", input->spool);
  input->format = cli_identify(input->spool, input->name, &input->error);
}

static void add_file(CliInputs *self, const char *name, const char *relative, gboolean searched) {
  CliInput *input = add_input(self, name, relative, searched);
  gboolean standard = !searched && g_str_equal(name, "-");
  int fd = standard ? dup(STDIN_FILENO) : open(name, O_RDONLY | O_CLOEXEC);
  struct stat file;
  if (fd < 0 || fstat(fd, &file) != 0) {
    cli_fail_errno(&input->error, "read it");
  } else {
    if (standard || !S_ISREG(file.st_mode))
      read_pipe(input, fd);
    else
      input->format = cli_identify(fd, searched ? NULL : name, searched ? NULL : &input->error);
    if (S_ISREG(file.st_mode) && (input->format || !searched))
      g_hash_table_add(self->identities, identity_of(&file));
  }
  if (fd >= 0)
    close(fd);
  if (!input->format && !input->error) {
    g_ptr_array_remove_index(self->inputs, self->inputs->len - 1);
    self->passed_over++;
  }
}

/* Links are followed, but not into a folder that the search is already inside. */
static void add_folder(CliInputs *self, const char *folder, const struct stat *status, const char *relative) {
  g_autofree char *identity = identity_of(status);
  if (!g_hash_table_add(self->identities, g_strdup(identity)))
    return;
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  if (!dir)
    cli_fail_errno(&add_input(self, folder, relative, TRUE)->error, "search it");
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  for (const char *name; dir && (name = g_dir_read_name(dir));)
    g_ptr_array_add(names, g_strdup(name));
  g_clear_pointer(&dir, g_dir_close);
  g_ptr_array_sort(names, ra_compare_names);

  for (guint i = 0; i < names->len && !cli_interrupted(NULL); i++) {
    g_autofree char *path = g_build_filename(folder, names->pdata[i], NULL);
    g_autofree char *inner = g_build_filename(relative, names->pdata[i], NULL);
    struct stat file;
    gboolean exists = stat(path, &file) == 0;
    if (exists && S_ISDIR(file.st_mode))
      add_folder(self, path, &file, inner);
    else if (exists && S_ISREG(file.st_mode))
      add_file(self, path, inner, TRUE);
    else
      self->passed_over++;
  }
  g_hash_table_remove(self->identities, identity);
}

CliInputs *cli_inputs_find(char **operands) {
  CliInputs *self = g_new0(CliInputs, 1);
  self->inputs = g_ptr_array_new_with_free_func(free_input);
  self->identities = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (char **operand = operands; *operand; operand++) {
    g_autofree char *whole = g_canonicalize_filename(*operand, NULL);
    g_autofree char *base = g_path_get_basename(whole);
    struct stat file;
    if (g_str_equal(*operand, "-")) {
      add_file(self, "-", "stdin", FALSE);
    } else if (stat(*operand, &file) == 0 && S_ISDIR(file.st_mode)) {
      add_folder(self, *operand, &file, operands[1] ? base : ""); /* several folders are kept apart, as by cp */
    } else {
      add_file(self, *operand, base, FALSE);
    }
  }
  return self;
}

CliInputs *cli_inputs_find_one(char **operands) {
  if (!operands[1] && !g_file_test(operands[0], G_FILE_TEST_IS_DIR))
    return cli_inputs_find(operands);
  cli_usage("this command takes one file");
  return NULL;
}

void cli_inputs_free(CliInputs *self) {
  g_ptr_array_unref(self->inputs);
  g_hash_table_unref(self->identities);
  g_free(self);
}

gboolean cli_inputs_include(const CliInputs *self, const struct stat *file) {
  g_autofree char *identity = identity_of(file);
  return g_hash_table_contains(self->identities, identity);
}
