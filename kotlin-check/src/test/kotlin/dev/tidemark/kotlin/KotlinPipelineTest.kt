package dev.tidemark.kotlin

import dev.tidemark.Pipeline
import dev.tidemark.state.StateDescriptor
import dev.tidemark.test.TestPipeline
import dev.tidemark.windows.Aggregates
import java.time.Duration
import org.junit.jupiter.api.Test

data class Purchase(val user: String, val cents: Long, val at: Long, val coupon: String?)

data class Customer(val name: String)

data class Basket(val user: String, val prices: List<Long>)

data class Spend(val user: String, val hour: Long, val cents: Long)

class KotlinPipelineTest {
    @Test
    fun `a data class is a key through a shuffle and a restart`() {
        val hourlySpend = Pipeline { job ->
            job.source("purchases", Purchase::class.java)
                .timestamps { it.at }
                .filter { it.coupon == null }
                .keyBy { Customer(it.user) }
                .timeWindow(Duration.ofHours(1))
                .aggregate(Aggregates.sum(Purchase::cents)) { who, hour, cents -> Spend(who.name, hour.start(), cents) }
                .to("spend")
        }
        acrossARestart(hourlySpend) { it.output("spend", Spend::class.java).expectOnly(Spend("ann", 0, 12)) }
    }

    @Test
    fun `a mapped data class with a list is window state`() {
        val baskets = Pipeline { job ->
            job.source("purchases", Purchase::class.java)
                .timestamps(Purchase::at)
                .map { Basket(it.user, listOf(it.cents)) }
                .keyBy(Basket::user)
                .timeWindow(Duration.ofHours(1))
                .reduce { a, b -> a.copy(prices = a.prices + b.prices) }
                .to("baskets")
        }
        acrossARestart(baskets) { it.output("baskets", Basket::class.java).expectOnly(Basket("ann", listOf(5, 7))) }
    }

    @Test
    fun `property references give the types of values and keys`() {
        val prices = Pipeline { job ->
            job.source("purchases", Purchase::class.java)
                .map(Purchase::cents)
                .keyBy { "all" }
                .reduce { a, b -> a + b }
                .to("sums")
            job.source("purchases", Purchase::class.java).keyBy(Purchase::at).reduce { a, _ -> a }.to("firsts")
        }
        acrossARestart(prices) { it.output("sums", Long::class.javaObjectType).expectInOrder(5L, 12L) }
    }

    @Test
    fun `a lambda keeps keyed state`() {
        val total = StateDescriptor.value("total", Long::class.java)
        val runningTotal = Pipeline { job ->
            job.source("purchases", Purchase::class.java)
                .keyBy { it.user }
                .process<Spend> { purchase, context, out ->
                    val cents = context.state(total).valueOr(0) + purchase.cents
                    context.state(total).update(cents)
                    out.collect(Spend(context.currentKey, 0, cents))
                }
                .to("totals")
        }
        acrossARestart(runningTotal) {
            it.output("totals", Spend::class.java).expectInOrder(Spend("ann", 0, 5), Spend("ann", 0, 12))
        }
    }

    private fun acrossARestart(pipeline: Pipeline, check: (TestPipeline) -> Unit) {
        TestPipeline.builder(pipeline).start().use {
            it.input("purchases").send(Purchase("ann", 5, 1_000, null))
            it.crashAndRestartWithoutDisk()
            it.input("purchases").send(Purchase("ann", 7, 2_000, null))
            it.endOfInput()
            check(it)
        }
    }
}
