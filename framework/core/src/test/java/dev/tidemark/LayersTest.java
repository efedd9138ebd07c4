package dev.tidemark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Files;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The layers point one way, and the inner ones stay free of what would make them hard to replay. */
class LayersTest {
    /** Each may only use those after it. */
    private static final List<String> LAYERS = List.of("kafka", "task", "plan", "operator", "store", "codec");

    private static final String[] DETERMINISTIC = {layer("task"), layer("plan"), layer("operator"), layer("store")};
    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.tidemark");

    private static String layer(String name) {
        return "dev.tidemark.internal." + name + "..";
    }

    @Test
    void noLayerUsesOneAboveIt() {
        for (int i = 1; i < LAYERS.size(); i++) {
            String[] above =
                    LAYERS.subList(0, i).stream().map(LayersTest::layer).toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage(layer(LAYERS.get(i)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(above)
                    .check(CORE);
        }
    }

    @Test
    void theKafkaLayerKnowsNothingOfWindows() {
        noClasses()
                .that()
                .resideInAPackage(layer("kafka"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(layer("operator"), "dev.tidemark.windows..")
                .check(CORE);
    }

    @Test
    void theInnerLayersUseNoKafkaClientThreadFileOrClock() {
        noClasses()
                .that()
                .resideInAnyPackage(DETERMINISTIC)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka.clients..", "java.nio.channels..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Thread.class, Files.class, Clock.class)
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(Instant.class, "now")
                .check(CORE);
    }
}
