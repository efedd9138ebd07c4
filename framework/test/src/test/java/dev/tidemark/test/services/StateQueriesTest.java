package dev.tidemark.test.services;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tidemark.Pipeline;
import dev.tidemark.codecs.TypeRef;
import dev.tidemark.functions.Collector;
import dev.tidemark.internal.testing.EngineOptions;
import dev.tidemark.queries.OpenWindow;
import dev.tidemark.queries.StateQueries;
import dev.tidemark.state.ListState;
import dev.tidemark.state.MapState;
import dev.tidemark.state.ProcessContext;
import dev.tidemark.state.StateDescriptor;
import dev.tidemark.state.ValueState;
import dev.tidemark.streams.Job;
import dev.tidemark.streams.Source;
import dev.tidemark.streams.WindowedStream;
import dev.tidemark.test.TestPipeline;
import dev.tidemark.windows.Aggregates;
import dev.tidemark.windows.Evictors;
import dev.tidemark.windows.TimeWindow;
import dev.tidemark.windows.WindowAssigner;
import dev.tidemark.windows.Windows;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class StateQueriesTest {
    record Click(String user, long at) {}

    private static final StateDescriptor<ValueState<Click>> LAST =
            StateDescriptor.value("last", Click.class).withTtl(Duration.ofMinutes(1));
    private static final StateDescriptor<ListState<Long>> TIMES = StateDescriptor.list("times", Long.class);
    private static final StateDescriptor<MapState<Long, String>> BY_TIME =
            StateDescriptor.map("by-time", Long.class, String.class);

    private static Source<Click> clicks(Job job) {
        return job.source("clicks", Click.class).timestamps(Click::at).outOfOrderness(Duration.ZERO);
    }

    private static void remember(Click click, ProcessContext<String> context, Collector<String> out) {
        context.state(LAST).update(click);
        context.state(TIMES).add(click.at());
        context.state(BY_TIME).put(click.at(), click.user());
    }

    private static void remembering(Job job) {
        clicks(job).keyBy(Click::user).process(StateQueriesTest::remember).name("seen");
    }

    @Test
    void readsEachKindOfNamedStateOfOneKeyAlone() {
        try (TestPipeline app = TestPipeline.start(StateQueriesTest::remembering)) {
            LongStream.range(0, 20)
                    .forEach(
                            at -> app.input("clicks").send(new Click("ann", at)).send(new Click("anne", at + 100)));
            StateQueries queries = app.queries();

            assertThat(queries.value("seen", "ann", LAST)).contains(new Click("ann", 19));
            assertThat(queries.list("seen", "ann", TIMES))
                    .isEqualTo(LongStream.range(0, 20).boxed().toList());
            assertThat(queries.map("seen", "ann", BY_TIME)).hasSize(20).containsEntry(3L, "ann");
            assertThat(queries.value("seen", "an", LAST)).isEmpty();
            app.advanceClock(Duration.ofMinutes(2));
            assertThat(queries.value("seen", "ann", LAST)).isEmpty();
        }
    }

    @Test
    void findsAKeyInWhicheverPartitionItsProducerChose() {
        Pipeline latest = job -> clicks(job)
                .partitionedBy(Click::user)
                .reduce((one, other) -> other)
                .name("latest");
        try (TestPipeline app = TestPipeline.builder(latest).partitions(3).start()) {
            app.input("clicks").partition(2).send(new Click("ann", 1)).send(new Click("ann", 2));

            assertThat(app.queries().reduced("latest", "ann", Click.class)).contains(new Click("ann", 2));
            assertThat(app.queries().reduced("latest", "bob", Click.class)).isEmpty();
        }
    }

    @Test
    void readsATableThatNothingJoins() {
        try (TestPipeline app = TestPipeline.start(job -> job.table("users", Long.class, String.class))) {
            app.input("users").send("7", "ann", 1).send("8", "bob", 2).send("8", null, 3);

            assertThat(app.queries().table("users", 7L, String.class)).contains("ann");
            assertThat(app.queries().table("users", 8L, String.class)).isEmpty();
        }
    }

    /** Whatever the windows and their stored layout, a query shows what they would emit if time ended now. */
    @Test
    void openWindowsAreThoseThatAreStillToFire() {
        List<WindowAssigner<Object>> kinds = List.of(
                Windows.tumbling(Duration.ofMillis(20)),
                Windows.sliding(Duration.ofMillis(30), Duration.ofMillis(10)),
                Windows.sliding(Duration.ofMillis(25), Duration.ofMillis(10)),
                Windows.session(Duration.ofMillis(7)));
        for (int seed = 0; seed < 48; seed++) {
            Random random = new Random(seed);
            WindowAssigner<Object> kind = kinds.get(seed % kinds.size());
            boolean evicting = seed % 3 == 0;
            Pipeline counting = job -> {
                WindowedStream<String, Click> windows = clicks(job)
                        .outOfOrderness(Duration.ofMillis(120))
                        .keyBy(Click::user)
                        .window(kind);
                (evicting ? windows.evictor(Evictors.count(100)) : windows)
                        .aggregate(
                                Aggregates.count(),
                                (user, window, count) -> user + new OpenWindow<>(window.window(), count))
                        .to("out");
            };
            try (TestPipeline app = EngineOptions.DEFAULT
                    .withBundles(seed % 2 * 100L * seed)
                    .withFastPaths(seed < 32)
                    .builder(counting)
                    .start()) {
                for (int i = 0; i < 25; i++) {
                    app.input("clicks").send(new Click("user-" + random.nextInt(3), 8L * i + random.nextInt(100)));
                }
                app.output("out", String.class).take();
                List<String> open = new ArrayList<>();
                for (String user : List.of("user-0", "user-1", "user-2")) {
                    app.queries().windows("window-1", user, Long.class).forEach(window -> open.add(user + window));
                }
                app.endOfInput();

                assertThat(open)
                        .as("seed %d", seed)
                        .isNotEmpty()
                        .containsExactlyInAnyOrderElementsOf(
                                app.output("out", String.class).take());
            }
        }
    }

    @Test
    void aWindowWithoutAnAggregateShowsItsRecordsUntilItsLatenessIsOver() {
        Pipeline listing = job -> clicks(job)
                .keyBy(Click::user)
                .timeWindow(Duration.ofMillis(10))
                .allowedLateness(Duration.ofMillis(10))
                .apply((user, window, all) -> all.size());
        try (TestPipeline app = TestPipeline.start(listing)) {
            app.input("clicks")
                    .send(new Click("ann", 2))
                    .send(new Click("ann", 1))
                    .send(new Click("ann", 15));
            assertThat(app.queries().windows("window-1", "ann", new TypeRef<List<Click>>() {}))
                    .containsExactly(
                            new OpenWindow<>(new TimeWindow(0, 10), List.of(new Click("ann", 2), new Click("ann", 1))),
                            new OpenWindow<>(new TimeWindow(10, 20), List.of(new Click("ann", 15))));

            app.input("clicks").send(new Click("bob", 99));
            assertThat(app.queries().windows("window-1", "ann", Object.class)).isEmpty();
        }
    }

    @Test
    void aQueryThatDoesNotFitThePipelineSaysWhy() {
        try (TestPipeline app = TestPipeline.start(StateQueriesTest::remembering)) {
            app.input("clicks").send(new Click("ann", 1));
            StateQueries queries = app.queries();

            assertThatThrownBy(() -> queries.value("sen", "ann", LAST)).hasMessageContaining("Use one of [seen]");
            assertThatThrownBy(() -> queries.windows("seen", "ann", Long.class)).hasMessageContaining("no windows");
            assertThatThrownBy(() -> queries.value("seen", 7, LAST))
                    .hasMessageContaining("the query's key is a Integer");
            assertThatThrownBy(() -> queries.value("seen", "x".repeat(70_000), LAST))
                    .hasMessageContaining("64 KiB");
            assertThatThrownBy(() -> queries.value("seen", "ann", StateDescriptor.value("times", Long.class)))
                    .hasMessageContaining("has stored state 'times' as");
        }
    }
}
