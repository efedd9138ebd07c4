package dev.tidemark.conformance;

import dev.tidemark.windows.TimeWindow;
import dev.tidemark.windows.WindowContext;
import java.util.LinkedHashMap;
import java.util.Map;

/** A result, with its value as JSON, and with bounds if it is a time window's. */
record Output(String key, Long start, Long end, String value) {
    static Output of(String key, Object value) {
        return new Output(key, null, null, Case.JSON.writeValueAsString(value));
    }

    static Output inWindow(String key, WindowContext window, Object value) {
        return window.window().equals(TimeWindow.GLOBAL)
                ? of(key, value)
                : new Output(key, window.start(), window.end(), Case.JSON.writeValueAsString(value));
    }

    /** As the cases write it. */
    String toJson(long timestamp) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("key", key);
        if (start != null) {
            fields.put("start", start);
            fields.put("end", end);
        }
        if (timestamp != Long.MIN_VALUE) {
            fields.put("ts", Case.time(timestamp));
        }
        fields.put("value", Case.JSON.readTree(value));
        return Case.JSON.writeValueAsString(fields);
    }
}
