package dev.tidemark.samples.flights;

import dev.tidemark.Pipeline;
import dev.tidemark.dev.DemoData;
import java.time.Duration;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

/**
 * Counts flights and their delays by airport and scheduled day. A flight is reported only after its delay, so one that
 * is held up long past midnight misses its day and goes to {@code flight-delays-late}.
 */
@SpringBootApplication
public class FlightDelaysApplication {

    public static void main(String[] args) {
        SpringApplication.run(FlightDelaysApplication.class, args);
    }

    @Bean
    Pipeline flightDelays() {
        return job -> job.source("flights", Flight.class)
                .instants(Flight::scheduled)
                .keyBy(Flight::origin)
                .timeWindow(Duration.ofDays(1))
                .aggregate(new SumDelays(), DailyDelays::of)
                .to("flight-delays");
    }

    @Bean
    DemoData demoFlights() {
        return new DemoFlights();
    }
}
