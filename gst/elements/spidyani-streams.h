/* The source pads of spidyanidemux: they appear when a film has opened, and carry what it gives. Only the streaming
 * thread uses this. */
#pragma once

#include "base/playhead.h"
#include "spidyani/film.h"

typedef struct GstSpidyaniStreams GstSpidyaniStreams;

void gst_spidyani_streams_add_templates(GstElementClass *element_class);

GstSpidyaniStreams *gst_spidyani_streams_new(GstRaPlayhead *playhead, GstPadEventFunction on_event,
                                             GstPadQueryFunction on_query);

/* Starts a film's streams, and adds the pads that no film before it has had to the playhead's element. */
void gst_spidyani_streams_open(GstSpidyaniStreams *streams, const RaSpidyFacts *facts, guint scale, guint group_id);

/* Removes the pads. */
void gst_spidyani_streams_free(GstSpidyaniStreams *streams);

/* What a segment covers, from its position on. */
RaSpidyRange gst_spidyani_streams_range(const GstSpidyaniStreams *streams, const GstSegment *segment);

/* The segment leaves with the next push. */
void gst_spidyani_streams_set_segment(GstSpidyaniStreams *streams, const GstSegment *segment);

/* Sends one of the film's events, from RA_SPIDY_FRAME on, and returns the flow of both pads together. */
GstFlowReturn gst_spidyani_streams_push(GstSpidyaniStreams *streams, RaSpidyEvent event, const RaSpidyOutput *output);
