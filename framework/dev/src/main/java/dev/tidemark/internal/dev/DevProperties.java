package dev.tidemark.internal.dev;

import dev.tidemark.internal.Checks;
import java.util.List;
import java.util.Map;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code tidemark.dev.*} properties.
 *
 * @param partitions Partitions of the topics that the embedded broker or a file feed creates.
 * @param feed JSON Lines files by topic, loaded round robin before the pipeline starts.
 * @param socket TCP servers as host:port by topic, whose lines are copied to the topic's first partition.
 * @param print Topics whose committed values are printed on standard output, one a line.
 */
@ConfigurationProperties("tidemark.dev")
public record DevProperties(
        @DefaultValue("4") int partitions,
        @DefaultValue Map<String, String> feed,
        @DefaultValue Map<String, String> socket,
        @DefaultValue List<String> print) {

    public DevProperties {
        Checks.within(partitions, 1, 1024, "tidemark.dev.partitions");
        feed.keySet().forEach(topic -> Checks.name(topic, "In tidemark.dev.feed, the topic"));
        socket.keySet().forEach(topic -> Checks.name(topic, "In tidemark.dev.socket, the topic"));
        print.forEach(topic -> Checks.name(topic, "In tidemark.dev.print, the topic"));
    }
}
