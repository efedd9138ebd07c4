package dev.tidemark.test.services;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tidemark.ErrorPolicy;
import dev.tidemark.streams.GlobalTable;
import dev.tidemark.streams.Job;
import dev.tidemark.test.TestPipeline;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class GlobalTableTest {
    record Visit(String country) {}

    private static void naming(Job job) {
        GlobalTable<String, String> countries = job.globalTable("countries", String.class, String.class);
        job.source("visits", Visit.class)
                .map(visit -> Objects.requireNonNullElse(countries.get(visit.country()), "unknown"))
                .to("places");
    }

    @Test
    void isLoadedBeforeTheFirstRecordAndThenFollowsItsTopic() {
        try (TestPipeline app =
                TestPipeline.builder(GlobalTableTest::naming).partitions(2).start()) {
            app.crash();
            app.input("visits").send(new Visit("se"));
            app.input("countries").partition(1).send("se", "Sweden", 0);
            app.restart();
            app.input("countries").partition(1).send("se", "Sverige", 0);
            app.input("visits").send(new Visit("se"));
            assertThat(app.queries().table("countries", "se", String.class)).contains("Sverige");
            app.input("countries").partition(1).send("se", null, 0);
            app.input("visits").send(new Visit("se"));

            app.output("places", String.class).expectInOrder("Sweden", "Sverige", "unknown");
        }
    }

    @Test
    void aBadRowIsSkippedOrStopsTheServiceAsThePolicySays() {
        try (TestPipeline app = TestPipeline.start(GlobalTableTest::naming)) {
            app.input("countries").send("no key").send("se", "Sweden", 0);
            app.input("visits").send(new Visit("se"));
            app.output("places", String.class).expectOnly("Sweden");

            assertThatThrownBy(() -> app.restartWithSettings(settings -> settings.onBadRecord(ErrorPolicy.FAIL)))
                    .hasMessageContaining("topic countries, partition 0, offset 0 cannot be used: its key is null");
        }
    }

    @Test
    void readingItWhileThePipelineIsDeclaredIsRefused() {
        assertThatThrownBy(() -> TestPipeline.start(job ->
                        job.globalTable("countries", String.class, String.class).get("se")))
                .hasMessageContaining("before the application has started");
    }
}
