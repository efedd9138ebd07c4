package dev.tidemark.it.faults;

import dev.tidemark.Tidemark;
import dev.tidemark.TidemarkSettings;
import dev.tidemark.it.ChildProcess;
import dev.tidemark.it.Spending;
import dev.tidemark.it.Spending.Purchase;
import java.nio.file.Path;

/** {@link Spending} in a process of its own, to be killed or frozen. */
public final class Victim {
    private Victim() {}

    static ChildProcess start(Spending spending, Variant variant, Path disk, Path stallTrigger) {
        return ChildProcess.mainClass(
                Victim.class,
                spending.kafka().bootstrapServers(),
                spending.app,
                variant.name(),
                disk.toString(),
                stallTrigger.toString());
    }

    public static void main(String[] arguments) {
        String app = arguments[1];
        TidemarkSettings.Builder settings = TidemarkSettings.builder(app)
                .bootstrapServers(arguments[0])
                .stateDir(Path.of(arguments[3]))
                .producerProperties(Stall.whileExists(Path.of(arguments[4])))
                .threads(1);
        Tidemark.run(
                Variant.valueOf(arguments[2]).applyTo(settings).build(),
                job -> Spending.sum(Spending.read(job, app).keyBy(Purchase::user), app));
    }
}
