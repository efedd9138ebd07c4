package dev.tidemark.internal.plan;

import dev.tidemark.TidemarkException;
import dev.tidemark.internal.operator.join.TableSpec;
import java.util.Map;

/** Refuses a new step on a table whose rows have been read already: it would start empty, and match nothing. */
final class TableUpgrades {
    private TableUpgrades() {}

    static void check(Map<String, Manifest.Step> stored, Plan plan) {
        for (KeyedStep step : plan.keyedSteps().values()) {
            Manifest.Step before = stored.get(step.name());
            if (step.spec() instanceof TableSpec<?> table
                    && (before == null || !before.running())
                    && stored.values().stream()
                            .anyMatch(old -> old.running() && old.reads().contains(table.topic()))) {
                throw new TidemarkException(
                        "The new step '%s' needs all rows of table '%s', but the application has read past them."
                                .formatted(step.name(), table.topic()),
                        "Use a global table or a copy of the topic, or reset the application.");
            }
        }
    }
}
