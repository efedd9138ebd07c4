package dev.tidemark.release;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The difference between two snapshots. It errs on the safe side: any other change to a line counts as its removal.
 *
 * @param incompatible what would break code written against the earlier one
 * @param additions all other new lines
 */
record ApiChange(List<String> incompatible, List<String> additions) {
    private static final String ABSTRACT = ": (protected )?abstract ";

    /** Compares two snapshots. Users do not implement the {@code closed} types, which may gain abstract methods. */
    static ApiChange between(Set<String> recorded, Set<String> current, Set<String> closed) {
        List<String> incompatible = new ArrayList<>();
        List<String> additions = new ArrayList<>();
        for (String fact : recorded) {
            if (!current.contains(fact) && !current.contains(fact.replace(": abstract ", ": default "))) {
                incompatible.add("removed or changed: " + fact);
            }
        }
        for (String fact : current) {
            if (recorded.contains(fact)) {
                continue;
            }
            String type = fact.split(": ", 2)[0];
            boolean implemented =
                    !closed.contains(type) && recorded.stream().anyMatch(old -> old.startsWith(type + ": "));
            if (implemented && fact.matches(".*" + ABSTRACT + ".*")) {
                incompatible.add("existing implementations lack: " + fact);
            } else {
                additions.add(fact);
            }
        }
        return new ApiChange(incompatible, additions);
    }
}
