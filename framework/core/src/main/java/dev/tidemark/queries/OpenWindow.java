package dev.tidemark.queries;

import dev.tidemark.windows.TimeWindow;

/**
 * One key's window as it stands.
 *
 * @param value the result of the reduction or aggregate so far, before any window function; for a step that has
 *     neither, the list of its records in order of arrival
 */
public record OpenWindow<V>(TimeWindow window, V value) {}
