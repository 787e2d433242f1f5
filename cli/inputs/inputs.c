#include "inputs/inputs.h"

#include <errno.h>

#include "archive/kinds.h"
#include "archive/open.h"
#include "cli.h"
#include "core/listing.h"
#include "core/text.h"
#include "inputs/advice.h"
#include "inputs/identify.h"

gboolean cli_inputs_include(const CliInputs *self, const RaStatus *file) {
  g_autofree char *identity = ra_identity_of(file);
  return g_hash_table_contains(self->identities, identity);
}

static void protect(CliInputs *self, const char *path) {
  RaStatus file;
  if (ra_status(path, &file) && file.type == RA_FILE_REGULAR)
    g_hash_table_add(self->identities, ra_identity_of(&file));
}

static gboolean select_name(CliInputs *self, const char *path, gboolean is_record) {
  gboolean selected = (is_record ? cli_query_selects_record : cli_query_selects)(self->query, path);
  self->selected += selected;
  self->unselected += !selected;
  return selected;
}

/* Makes it one of the inputs, or notes why it is skipped. */
static void keep(CliInputs *self, CliInput *input) {
  if (input->searched && input->format && input->format->is_creature &&
      !cli_query_selects_record(self->query, input->name)) {
    input->format = NULL;
    ra_set_error(&input->error, WRONG_TYPE,
                 "a creature, which a search takes only with --name, --creatures or --only '*.cre'");
  }
  if (!cli_input_is_passed_over(input, input->error) || (self->any_kind && input->member)) {
    g_ptr_array_add(self->inputs, cli_input_ref(input));
    return;
  }
  if (!cli_query_goes_by_contents(self->query) || !ra_error_is(input->error, WRONG_TYPE))
    cli_skipped_note(self->skipped, input->name, input->error);
}

/* The members that were wanted, but whose own archives are missing. */
typedef struct {
  const RaMember *first;
  guint count;
} Absent;

static void warn_of_gaps(const char *name, const RaArchive *archive, Absent absent) {
  g_autoptr(GString) text = g_string_new(NULL);
  const char *files = absent.count == 1 ? "file is" : "files are";
  if (absent.first && archive->lacks_all_parts)
    g_string_printf(text, "this key has none of its archives, such as %s, so %u %s left out", absent.first->absent_from,
                    absent.count, files);
  else if (absent.first)
    g_string_printf(text, "%u %s left out, as archives such as %s are missing: copy them from the game's discs",
                    absent.count, files, absent.first->absent_from);
  g_autofree char *damage = ra_damage_describe(&archive->damage);
  if (damage)
    g_string_append_printf(text, "%s%s", text->len ? "; " : "", damage);
  if (text->len)
    cli_say(name, "warning: %s", text->str);
}

/* `below` is its path from `place`. */
static CliInput *new_member_input(const CliInput *place, const char *below) {
  g_autofree char *name = ra_path_join(place->name, below);
  g_autofree char *relative = ra_path_join(place->relative, below);
  CliInput *input = cli_input_new(name, relative, TRUE);
  input->archive_length = place->archive_length ? place->archive_length : strlen(place->relative);
  return input;
}

static void add_archive(CliInputs *self, CliInput *input, RaArchive *archive, const char *inner, const char *tree);

/* An archive is entered whether its own name is selected or not. So a member that cannot be read is always reported:
 * it may be an archive that holds what is wanted. */
static void add_member(CliInputs *self, const CliInput *place, RaArchive *archive, const RaMember *member,
                       const char *below, gboolean is_selected) {
  gboolean may_be_archive = archive->kind->read_into && !self->any_kind;
  if (!is_selected && !may_be_archive)
    return;
  g_autoptr(CliInput) input = new_member_input(place, below);
  if (is_selected)
    cli_input_identify_member(input, archive, member);
  if (may_be_archive && !input->format &&
      ra_archive_holds_archive(archive, member, is_selected ? NULL : &input->error)) {
    g_autoptr(CliInput) inner = new_member_input(place, below);
    g_autoptr(RaArchive) nested = ra_archive_enter(cli_cache(), archive, member, &inner->error);
    g_autofree char *tree = g_strdup(inner->relative);
    if (nested && nested->is_one_file && !is_selected)
      return;
    add_archive(self, inner, nested, "", tree);
  } else if (is_selected || input->error) {
    keep(self, input);
  }
}

/* `place` stands for `folder`, which may be "". */
static void add_members(CliInputs *self, const CliInput *place, RaArchive *archive, const char *folder,
                        Absent *absent) {
  gboolean are_records = archive->kind->takes_name != NULL;
  guint count;
  const RaName *names = ra_archive_list(archive, folder, &count);
  for (guint i = 0; i < count && !cli_interrupted(NULL); i++) {
    const RaMember *member = ra_archive_member(archive, &names[i]);
    gboolean is_selected = !member->is_folder && select_name(self, member->name, are_records);
    if (is_selected && member->absent_from) {
      if (absent->count++ == 0)
        absent->first = member;
    } else if (!member->is_folder) {
      add_member(self, place, archive, member, member->name + (*folder ? strlen(folder) + 1 : 0), is_selected);
    }
  }
}

static void protect_archive(CliInputs *self, const RaArchive *archive) {
  for (guint i = 0; i < archive->paths->len; i++)
    protect(self, archive->paths->pdata[i]);
}

static void add_records(CliInputs *self, const CliInput *place, RaArchive *game, Absent *absent) {
  RaArchive *records = cli_query_selects_record(self->query, NULL) ? ra_archive_unlisted(game) : NULL;
  if (!records)
    return;
  self->has_searched_game = TRUE;
  protect_archive(self, records);
  add_members(self, place, records, "", absent);
  const CliQuery *query = self->query;
  g_autoptr(GPtrArray) stand_ins =
      cli_query_goes_by_contents(query) || query->takes_things
          ? cli_list_first_edition(self->catalogues, game, query->creatures || !query->name)
          : NULL;
  for (guint i = 0; stand_ins && i < stand_ins->len; i++)
    if (select_name(self, stand_ins->pdata[i], TRUE))
      add_member(self, place, game, ra_archive_find(game, stand_ins->pdata[i]), stand_ins->pdata[i], TRUE);
}

/* What `inner` names in the archive; NULL for the archive as a whole, or with an error. */
static const RaMember *find_named_member(RaArchive *archive, const char *inner, GError **error) {
  if (*inner)
    return ra_archive_choose(archive, inner, error);
  if (archive->is_one_file)
    return &g_array_index(archive->members, RaMember, 0);
  return NULL;
}

/* Its output is named after the member, and not after the archive. */
static void identify_as_member(CliInput *input, RaArchive *archive, const RaMember *member) {
  g_autofree char *relative = input->relative;
  const char *slash = input->searched ? strrchr(relative, '/') : NULL;
  g_autofree char *folder = g_strndup(relative, slash ? (gsize)(slash - relative) : 0);
  g_autofree char *name = g_path_get_basename(member->name);
  input->relative = ra_path_join(folder, name);
  cli_input_identify_member(input, archive, member);
}

/* `place` stands for `folder`, which may be "". */
static void search_archive(CliInputs *self, const CliInput *place, RaArchive *archive, const char *folder) {
  Absent absent = {0};
  add_members(self, place, archive, folder, &absent);
  add_records(self, place, archive, &absent);
  warn_of_gaps(place->name, archive, absent);
  if (archive->loss) {
    /* This input stands for the members that are lost. Its place in the tree must be no other's. */
    g_autofree char *relative = ra_path_join(place->relative, "(lost)");
    g_autoptr(CliInput) lost = cli_input_new(place->name, relative, place->searched);
    lost->error = g_error_copy(archive->loss);
    keep(self, lost);
  }
}

/* `input` is `inner` within the archive; that is NULL if the input has its error. `tree` is where it goes if it is a
 * folder. */
static void add_archive(CliInputs *self, CliInput *input, RaArchive *archive, const char *inner, const char *tree) {
  if (!archive) {
    keep(self, input);
    return;
  }
  protect_archive(self, archive->outermost);
  protect_archive(self, ra_archive_index_for(archive, inner));
  const RaMember *member = find_named_member(archive, inner, &input->error);
  if (member && !member->is_folder)
    identify_as_member(input, archive, member);
  if (input->error || input->member) {
    keep(self, input);
    return;
  }
  g_free(input->relative);
  input->relative = g_strdup(tree);
  search_archive(self, input, archive, member ? member->name : "");
}

/* The same for the archive at `path`. A download that is broken does not make a search fail, but a game or a disk does.
 */
static void add_from_archive(CliInputs *self, CliInput *input, const char *path, const char *inner, const char *tree) {
  g_clear_error(&input->error);
  gboolean is_refused = (!*inner || g_file_test(input->name, G_FILE_TEST_EXISTS)) &&
                        cli_advise_on_archive(path, self->any_kind, &input->error);
  g_autoptr(RaArchive) archive = is_refused ? NULL : ra_archive_open(cli_cache(), path, &input->error);
  input->must_open = !archive && ra_archive_kind_of_file(path) != &ra_compressed_kind;
  protect(self, path);
  gboolean is_unwanted_gzip =
      archive && archive->is_one_file && input->searched && !cli_query_selects(self->query, path);
  if (!is_unwanted_gzip)
    add_archive(self, input, archive, inner, tree);
}

static void fail_to_open(CliInput *input) {
  int cause = errno;
  g_autofree char *advice = cause == ENOENT || cause == ENOTDIR ? cli_advice_for_missing(input->name) : NULL;
  errno = cause;
  if (advice)
    ra_set_error(&input->error, MISSING, "%s", advice);
  else
    cli_fail_errno(&input->error, "read it");
}

static void add_file(CliInputs *self, const char *name, const char *relative, gboolean searched) {
  g_autoptr(CliInput) input = cli_input_new(name, relative, searched);
  gboolean standard = !searched && g_str_equal(name, "-"), selected = !searched || select_name(self, name, FALSE);
  int fd = standard ? dup(STDIN_FILENO) : ra_open(name, RA_OPEN_READ);
  RaStatus file = {0};
  if (fd < 0 || !ra_status_of_descriptor(fd, &file))
    fail_to_open(input);
  else if (standard || file.type != RA_FILE_REGULAR)
    cli_input_identify_pipe(input, fd);
  else if (selected)
    cli_input_identify_file(input, fd);
  gboolean is_archive = searched && fd >= 0 && !input->format && cli_is_archive(fd);
  if (fd >= 0)
    close(fd);
  if (file.type == RA_FILE_REGULAR && (input->format || !searched))
    g_hash_table_add(self->identities, ra_identity_of(&file));
  if (is_archive && g_hash_table_add(self->visited, ra_identity_of(&file)))
    add_from_archive(self, input, name, "", relative);
  else if (selected && !is_archive)
    keep(self, input);
  else if (input->error && input->error->domain == G_FILE_ERROR) /* it may be an archive that holds what is wanted */
    cli_skipped_note(self->skipped, input->name, input->error);
}

static void add_folder(CliInputs *self, const char *folder, const char *relative) {
  RaStatus status;
  if (!ra_status(folder, &status) || !g_hash_table_add(self->visited, ra_identity_of(&status)))
    return;
  g_autoptr(GError) error = NULL;
  g_autoptr(GDir) dir = ra_folder_open(folder, &error);
  if (!dir) {
    g_autoptr(CliInput) input = cli_input_new(folder, relative, TRUE);
    g_propagate_prefixed_error(&input->error, g_steal_pointer(&error), "cannot search it: ");
    keep(self, input);
  }
  g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
  for (const char *name; dir && (name = g_dir_read_name(dir));)
    g_ptr_array_add(names, g_strdup(name));
  g_clear_pointer(&dir, g_dir_close);
  g_ptr_array_sort(names, ra_compare_names);

  for (guint i = 0; i < names->len && !cli_interrupted(NULL); i++) {
    g_autofree char *path = ra_path_join(folder, names->pdata[i]);
    g_autofree char *inner = ra_path_join(relative, names->pdata[i]);
    RaStatus file, link;
    gboolean exists = ra_status(path, &file);
    if (exists && file.type == RA_FILE_FOLDER && ra_status_of_link(path, &link) && link.type == RA_FILE_LINK) {
      g_queue_push_tail(&self->links, g_steal_pointer(&path));
      g_queue_push_tail(&self->links, g_steal_pointer(&inner));
    } else if (exists && file.type == RA_FILE_FOLDER) {
      add_folder(self, path, inner);
    } else if (exists && file.type == RA_FILE_REGULAR) {
      add_file(self, path, inner, TRUE);
    } else {
      g_autoptr(GError) reason = g_error_new(RA_ERROR, RA_ERROR_WRONG_TYPE, "not a regular file");
      cli_skipped_note(self->skipped, path, reason);
    }
  }
}

/* Links are followed last, so that a folder is listed once, and under its own name if it has one there. */
static void search(CliInputs *self, const char *folder, const char *relative) {
  g_hash_table_remove_all(self->visited);
  add_folder(self, folder, relative);
  while (!g_queue_is_empty(&self->links)) {
    g_autofree char *path = g_queue_pop_head(&self->links);
    g_autofree char *inner = g_queue_pop_head(&self->links);
    add_folder(self, path, inner);
  }
}

/* A file in a game's override folder is met twice: as itself, and as the key's member. */
static void drop_members_found_loose(CliInputs *self) {
  g_autoptr(GPtrArray) all = g_steal_pointer(&self->inputs);
  self->inputs = g_ptr_array_new_full(all->len, (GDestroyNotify)cli_input_unref);
  for (guint i = 0; i < all->len; i++) {
    CliInput *input = all->pdata[i];
    RaStatus file;
    const char *loose_path = input->searched && input->member ? input->member->loose_path : NULL;
    gboolean was_found_loose = loose_path && ra_status(loose_path, &file) && cli_inputs_include(self, &file);
    if (!was_found_loose)
      g_ptr_array_add(self->inputs, cli_input_ref(input));
  }
  for (guint i = 0; i < self->inputs->len; i++) {
    const RaMember *member = ((CliInput *)self->inputs->pdata[i])->member;
    if (member && member->loose_path && !self->any_kind)
      protect(self, member->loose_path);
  }
}

static void warn_of_damaged_game(const char *path) {
  g_autofree char *damage = ra_archive_game_damage(cli_cache(), path);
  if (damage)
    cli_say(path, "warning: %s", damage);
}

static void add_operand(CliInputs *self, const char *operand, gboolean alone) {
  g_autofree char *whole = ra_path_absolute(operand);
  g_autofree char *base = g_path_get_basename(whole);
  const char *tree = alone ? "" : base; /* several folders are kept apart, as by cp */
  g_autofree char *inner = NULL;
  g_autofree char *archive = NULL;
  RaStatus file;
  if (g_str_equal(operand, "-")) {
    add_file(self, "-", "stdin", FALSE);
  } else if (ra_status(operand, &file) && file.type == RA_FILE_FOLDER) {
    search(self, operand, tree);
  } else if ((archive = ra_archive_split_path(cli_cache(), operand, &inner))) {
    g_autoptr(CliInput) input = cli_input_new(operand, base, FALSE);
    add_from_archive(self, input, archive, inner, tree);
  } else {
    add_file(self, operand, base, FALSE);
  }
  if (inner && *inner)
    warn_of_damaged_game(operand);
}

static void warn_of_ignored_option(const RaOption *option) {
  g_autoptr(GPtrArray) takers = g_ptr_array_new();
  for (const RaFormat *format = ra_next_format(NULL); format; format = ra_next_format(format))
    if (ra_option_list_has(format->options, option))
      g_ptr_array_add(takers, (gpointer)format->name);
  g_autofree char *names = ra_text_list(takers);
  cli_say(NULL, "warning: --%s is ignored, as no input takes it; it is for %s", option->name, names);
}

static void check_options(const CliInputs *self, const RaOptions *options) {
  g_autoptr(GPtrArray) taken = g_ptr_array_new();
  const RaFormat *last = NULL;
  for (guint i = 0; i < self->inputs->len; i++) {
    const RaFormat *format = ((CliInput *)self->inputs->pdata[i])->format;
    if (format && format != last)
      ra_option_list_merge(format->options, taken);
    last = format;
  }
  if (taken->len == 0)
    return;
  for (RaOptionList list = ra_all_options(); *list; list++)
    if (ra_options_given(options, *list) && !g_ptr_array_find(taken, *list, NULL))
      warn_of_ignored_option(*list);
}

/* Without `options`, members of any kind are taken. */
static CliInputs *find(char **operands, const CliQuery *query, const RaOptions *options) {
  CliInputs *self = g_new(CliInputs, 1);
  *self = (CliInputs){
      .inputs = g_ptr_array_new_with_free_func((GDestroyNotify)cli_input_unref),
      .skipped = cli_skipped_new(),
      .identities = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
      .visited = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
      .links = G_QUEUE_INIT,
      .query = query,
      .catalogues = cli_catalogues_new(options ? ra_options_text(options, &ra_directory_option) : NULL),
      .any_kind = options == NULL,
  };
  for (char **operand = operands; *operand; operand++)
    add_operand(self, *operand, !operands[1]);
  drop_members_found_loose(self);
  if (!options)
    return self;
  if (ra_options_text(options, &ra_directory_option))
    warn_of_damaged_game(ra_options_text(options, &ra_directory_option));
  if (query->only && self->selected + self->unselected == 0 && self->inputs->len > 0)
    cli_say(NULL, "warning: --only is ignored, as no input is a folder or an archive");
  cli_query_apply(query, self->catalogues, self->inputs);
  check_options(self, options);
  return self;
}

int cli_inputs_explain_nothing(const CliInputs *self) {
  if (cli_query_goes_by_contents(self->query) && self->inputs->len == 0) {
    if (self->query->name)
      cli_say(NULL, "warning: nothing is named '%s'; \"retroanim info --name '*'\" lists all that has a name",
              self->query->name);
    else
      cli_say(NULL,
              "warning: no animation has sprites; --creatures needs a game, or a folder with INIs and their BAMs");
    return cli_skipped_count(self->skipped) && !self->has_searched_game ? cli_skipped_explain(self->skipped) : CLI_DONE;
  }
  if (self->unselected == 0 || cli_skipped_count(self->skipped) > 0)
    return cli_skipped_explain(self->skipped);
  cli_say(NULL, "warning: nothing matches --only; a pattern has to cover the whole name, as in 'MDR1*'");
  return CLI_DONE;
}

CliInputs *cli_inputs_find(char **operands, const CliQuery *query, const RaOptions *options) {
  return find(operands, query, options);
}

CliInputs *cli_inputs_find_one(char **operands, const RaOptions *options) {
  static const CliQuery everything;
  if (!operands[1] && !cli_is_folder(operands[0]))
    return find(operands, &everything, options);
  cli_usage("this command takes one file, which may be in an archive");
  return NULL;
}

CliInputs *cli_inputs_find_members(char **operands, const CliQuery *query) {
  if (!operands[1] && !g_file_test(operands[0], G_FILE_TEST_IS_DIR))
    return find(operands, query, NULL);
  cli_usage("this command takes one file, such as a game's chitin.key");
  return NULL;
}

void cli_inputs_free(CliInputs *self) {
  g_ptr_array_unref(self->inputs);
  g_hash_table_unref(self->identities);
  g_hash_table_unref(self->visited);
  cli_skipped_free(self->skipped);
  cli_catalogues_free(self->catalogues);
  g_free(self);
}

gboolean cli_is_folder(const char *operand) {
  g_autofree char *inner = NULL;
  g_autofree char *path = g_str_equal(operand, "-") ? NULL : ra_archive_split_path(cli_cache(), operand, &inner);
  g_autoptr(RaArchive) archive = path ? ra_archive_open(cli_cache(), path, NULL) : NULL;
  const RaMember *member = archive ? ra_archive_find(archive, inner) : NULL;
  return archive ? !*inner || (member && member->is_folder) : g_file_test(operand, G_FILE_TEST_IS_DIR);
}
