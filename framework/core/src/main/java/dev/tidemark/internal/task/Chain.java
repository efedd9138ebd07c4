package dev.tidemark.internal.task;

import dev.tidemark.functions.OutputTag;
import dev.tidemark.functions.SourceRecord;
import dev.tidemark.internal.operator.Watermarks;
import dev.tidemark.internal.plan.Action;
import dev.tidemark.internal.plan.Branch;
import dev.tidemark.internal.plan.Edge;
import dev.tidemark.internal.plan.Plan;
import dev.tidemark.internal.plan.TableDecoder;
import dev.tidemark.internal.plan.UpstreamTime;
import dev.tidemark.internal.store.LiveState;
import dev.tidemark.time.TimeCharacteristic;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;

/** The steps of one task, linked as its stage describes. */
final class Chain {
    /** Where the values of each root go. */
    final List<Step> roots = new ArrayList<>();

    final List<OperatorStep> operators = new ArrayList<>();
    final List<ShuffleWriter> writers = new ArrayList<>();
    final List<Checkpoint.Part> parts = new ArrayList<>();
    final List<PositionalTime> positional = new ArrayList<>();
    final Map<String, WatermarkPublisher> publishers = new LinkedHashMap<>();
    private final List<EventTimeStep> generators = new ArrayList<>();

    /** The watermarks at which the stage's input arrives at steps that act on time. */
    private final List<LongSupplier> arrivals = new ArrayList<>();

    private final Scope scope;
    private final LiveState state;
    private final Plan plan;

    Chain(Scope scope, LiveState state) {
        this.scope = scope;
        this.state = state;
        this.plan = scope.environment.plan();
        scope.stage.roots().forEach(root -> roots.add(link(root)));
    }

    /** How far time has come for all steps that act on it; {@link Watermarks#START} if none does. */
    long watermark() {
        long lowest = arrivals.isEmpty() ? Watermarks.START : Watermarks.END;
        for (int i = 0; i < arrivals.size(); i++) {
            lowest = Math.min(lowest, arrivals.get(i).getAsLong());
        }
        return lowest;
    }

    void resumeFiring() {
        scope.firing = false;
        operators.forEach(OperatorStep::fire);
    }

    void tick() {
        scope.headers = null;
        generators.forEach(EventTimeStep::tick);
        if (!scope.firing) {
            operators.forEach(OperatorStep::tick);
        }
    }

    /** All records before {@code position} are processed. */
    void reached(long position) {
        for (int i = 0; i < positional.size() && !scope.firing; i++) {
            positional.get(i).reached(position);
        }
    }

    /** Tells the shuffles at once, so that they hear it before any record that follows. */
    void wake() {
        scope.idle = false;
        for (int i = 0; i < writers.size(); i++) {
            writers.get(i).wake();
        }
    }

    /** A source record has proved usable. Only such records keep a partition from going idle. */
    private void recordAccepted() {
        scope.lastRecordAt = scope.now;
        if (scope.idle) {
            wake();
        }
    }

    private Step link(Branch branch) {
        Site site = new Site(scope, branch);
        Action action = branch.node().action();
        if (branch.edge() != null) {
            return writer(site, branch.edge());
        } else if (action instanceof Action.Keyed) {
            return operator(site, branch);
        } else if (action instanceof Action.Write write) {
            Step sink = new SinkStep(site, write.sink());
            return write.sink().publishesTime() ? publishing(site, write.sink().topic(), sink) : sink;
        } else if (action instanceof Action.Print) {
            return new PrintStep(scope);
        }
        Step next = Step.all(branch.children().stream().map(this::link).toList());
        boolean eventTime = plan.characteristic() == TimeCharacteristic.EVENT;
        if (action instanceof Action.Read read) {
            return eventTime ? sourceTime(site, branch, read, next) : wallTime(next);
        } else if (action instanceof Action.AssignTime assign && eventTime) {
            return eventTime(site, branch, assign.timing(), next);
        } else if (action instanceof Action.MapValue map) {
            return new StatelessSteps.Mapping(site, map.function(), next);
        } else if (action instanceof Action.MapRecord map) {
            return new StatelessSteps.Mapping(site, value -> map.function().map(value, metadata()), next);
        } else if (action instanceof Action.Filter filter) {
            return new StatelessSteps.Filtering(site, filter.function(), next);
        } else if (action instanceof Action.FlatMap flatMap) {
            return new StatelessSteps.FlatMapping(site, flatMap.function(), next);
        }
        return next;
    }

    private SourceRecord metadata() {
        return new StatelessSteps.Metadata(
                scope.stage.topic(),
                scope.partition,
                Objects.requireNonNull(scope.source).kept());
    }

    private Step sourceTime(Site site, Branch branch, Action.Read read, Step next) {
        if (read.timing().strategy() instanceof UpstreamTime upstream) {
            UpstreamTimeStep step =
                    new UpstreamTimeStep(site, upstream.of(scope.stage.topic()), this::recordAccepted, next);
            positional.add(step);
            return step;
        } else if (read.values() instanceof TableDecoder) {
            TableLoad load = new TableLoad(site, next);
            positional.add(load);
            parts.add(load);
            return eventTime(site, branch, read.timing(), load);
        }
        return eventTime(site, branch, read.timing(), next);
    }

    private Step publishing(Site site, String topic, Step sink) {
        WatermarkPublisher publisher = publishers.get(topic);
        if (publisher == null) {
            publisher = new WatermarkPublisher(scope, topic, operators);
            publishers.put(topic, publisher);
            parts.add(publisher);
        }
        WatermarkPublisher.Tap tap = publisher.tap(sink);
        if (!site.afterKeyedStep) {
            arrivals.add(tap::reached);
        }
        return tap;
    }

    private Step eventTime(Site site, Branch branch, Action.Timing timing, Step next) {
        EventTimeStep step = new EventTimeStep(
                site,
                timing,
                !reassignsTime(branch),
                branch.node().action() instanceof Action.Read ? this::recordAccepted : () -> {},
                next);
        generators.add(step);
        return step;
    }

    private static boolean reassignsTime(Branch branch) {
        return branch.children().stream()
                .filter(child -> !(child.node().action() instanceof Action.Keyed))
                .anyMatch(child -> child.node().action() instanceof Action.AssignTime || reassignsTime(child));
    }

    private Step wallTime(Step next) {
        WallTimeStep step = new WallTimeStep(scope, next);
        parts.add(step);
        return step;
    }

    private Step writer(Site site, Edge edge) {
        ShuffleWriter writer = new ShuffleWriter(site, edge);
        writers.add(writer);
        parts.add(writer);
        if (!edge.afterKeyedStep()) {
            arrivals.add(writer::watermark);
        }
        return writer;
    }

    private Step operator(Site site, Branch branch) {
        List<Step> results = new ArrayList<>();
        Map<OutputTag<?>, Step> sides = new LinkedHashMap<>();
        for (Branch child : branch.children()) {
            if (child.node().action() instanceof Action.SideOutput side) {
                sides.merge(side.tag(), link(child), (one, other) -> Step.all(List.of(one, other)));
            } else {
                results.add(link(child));
            }
        }
        OperatorStep step = new OperatorStep(site, plan.keyedStep(branch.node()), state, Step.all(results), sides);
        operators.add(step);
        parts.add(step);
        arrivals.add(step::watermark);
        return step;
    }
}
