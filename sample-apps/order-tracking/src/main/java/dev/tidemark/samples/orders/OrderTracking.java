package dev.tidemark.samples.orders;

import dev.tidemark.Pipeline;
import dev.tidemark.streams.DataStream;
import dev.tidemark.streams.Job;
import dev.tidemark.streams.KafkaSink;
import dev.tidemark.streams.KeyedStream;
import dev.tidemark.streams.Table;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Component;

/** Prices each order as of the moment it was placed, and follows it until it is paid. */
@Component
@Profile("!rollup")
final class OrderTracking implements Pipeline {

    @Override
    public void define(Job job) {
        Table<String, Price> prices =
                job.table("prices", String.class, Price.class).timestamps(Price::validFrom);
        DataStream<TrackedOrder> priced = job.source("orders", Order.class)
                .timestamps(Order::at)
                .keyBy(Order::product)
                .leftJoin(prices, TrackedOrder::priced)
                .name("pricing");

        KeyedStream<String, Payment> payments =
                job.source("payments", Payment.class).timestamps(Payment::at).keyBy(Payment::orderId);
        DataStream<TrackedOrder> updates = priced.keyBy(TrackedOrder::id)
                .connect(payments)
                .process(new TrackPayment())
                .name("tracking");

        updates.getSideOutput(TrackPayment.UNPAID).to("unpaid-alerts");
        updates.to(KafkaSink.<TrackedOrder>topic("order-updates").withWatermarks());
    }
}
