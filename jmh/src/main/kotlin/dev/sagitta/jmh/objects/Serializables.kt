package dev.sagitta.jmh.objects

import dev.sagitta.build.Mapper
import dev.sagitta.kotlin.ArrowFormat
import kotlinx.serialization.Serializable

/** The benchmark's objects as serializable classes of the same names, whose members print alike. */
object Serializables {
    @Serializable
    data class Flight(
        val id: Long,
        val origin: String,
        val number: String,
        val delay: Int?,
        val seats: Int,
        val distance: Double,
        val late: Boolean,
    )

    @Serializable
    data class Order(
        val id: Long,
        val address: Address,
        val lines: List<Line>,
    )

    @Serializable
    data class Address(
        val city: String,
        val zip: Int,
    )

    @Serializable
    data class Line(
        val article: String,
        val count: Int,
        val price: Double,
    )

    @JvmStatic
    fun flights(): Mapper<*> = ArrowFormat.mapper<Flight>()

    @JvmStatic
    fun orders(): Mapper<*> = ArrowFormat.mapper<Order>()
}
