/* Thalion's containers, of Amberstar and Ambermoon: LOB, JH, AMBR, AMPC, AMNC and AMNP. Entries count from 1. */
#pragma once

#include "core/probe.h"
#include "core/source.h"

typedef struct RaAmberContainer RaAmberContainer;

RaMatch ra_amber_probe(const RaProbe *probe);

/* Reads only the table. What is unpacked is charged to `source`, which the container borrows. */
RaAmberContainer *ra_amber_container_open(GBytes *bytes, RaSource *source, GError **error);
void ra_amber_container_free(RaAmberContainer *container);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RaAmberContainer, ra_amber_container_free)

guint ra_amber_container_count(const RaAmberContainer *container);

/* The entry, unpacked; an empty one has no bytes. An error starts with the entry's number. */
GBytes *ra_amber_container_entry(RaAmberContainer *container, guint number, GError **error);
