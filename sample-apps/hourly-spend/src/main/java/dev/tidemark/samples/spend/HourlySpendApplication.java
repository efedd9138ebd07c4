package dev.tidemark.samples.spend;

import dev.tidemark.Pipeline;
import dev.tidemark.dev.DemoData;
import java.time.Duration;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

/** Adds up each user's purchases by the hour in which they were made, however late they are read. */
@SpringBootApplication
public class HourlySpendApplication {

    public static void main(String[] args) {
        SpringApplication.run(HourlySpendApplication.class, args);
    }

    @Bean
    Pipeline hourlySpend() {
        return job -> job.source("purchases", Purchase.class)
                .timestamps(Purchase::at)
                .keyBy(Purchase::user)
                .timeWindow(Duration.ofHours(1))
                .aggregate(new SumPurchases(), HourlySpend::of)
                .to("hourly-spend");
    }

    @Bean
    DemoData demoPurchases() {
        return new DemoPurchases();
    }
}
