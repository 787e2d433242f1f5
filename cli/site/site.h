/* A gallery's files but for the previews: the page, and what it knows of each entry. A page from file:// cannot fetch,
 * so its data is in scripts: a short row for every entry in one, and the details in others that a click loads. */
#pragma once

#include "outputs/json.h"
#include "outputs/output.h"

#ifdef HAVE_JSON
typedef struct CliSite CliSite;
typedef struct CliSiteEntry CliSiteEntry;

/* Fails if the folder has files of those names that are not a gallery's, unless they may be replaced. */
CliSite *cli_site_new(const char *folder, const CliExport *export, GError **error);
void cli_site_free(CliSite *site);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CliSite, cli_site_free)

/* The folder for the previews. */
const char *cli_site_previews(const CliSite *site);

/* There is one for each input, which is listed once one of the next two has been called. */
CliSiteEntry *cli_site_entry(CliSite *site, guint index);
void cli_site_describe(CliSiteEntry *entry, const CliOutput *preview, const RaAmosContents *contents,
                       gboolean is_still);
void cli_site_describe_failure(CliSiteEntry *entry, const CliInput *input, const GError *error);

/* All that the user gave, as one text. */
const char *cli_site_options(const CliSiteEntry *entry);

gboolean cli_site_write(CliSite *site, GError **error);
#endif
