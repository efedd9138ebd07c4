package dev.tidemark.internal.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A step within a stage, with the steps that it feeds there. A node that is reached on two paths has a branch on each.
 *
 * @param edge set if the branch ends here, by writing to the shuffle of {@code node}
 * @param afterKeyedStep whether a stateful step comes before it in the stage
 */
public record Branch(
        Node node, List<Branch> children, @Nullable Edge edge, boolean afterKeyedStep) {}
