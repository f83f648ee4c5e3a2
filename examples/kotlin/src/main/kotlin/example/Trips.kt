package example

import dev.sagitta.Arrow.derive
import dev.sagitta.Arrow.tableFromIPC
import dev.sagitta.kotlin.ArrowFormat
import dev.sagitta.kotlin.toObjects
import dev.sagitta.kotlin.toTable
import kotlinx.serialization.Contextual
import kotlinx.serialization.SerialName
import kotlinx.serialization.Serializable
import kotlinx.serialization.decodeFromByteArray
import kotlinx.serialization.encodeToByteArray
import java.io.File
import java.time.LocalDate

@Serializable
@JvmInline
value class Airport(
    val code: String,
)

@Serializable
data class Trip(
    val id: UInt,
    @Contextual val date: LocalDate,
    @SerialName("origin") val from: Airport,
    val delay: Int?,
    val events: List<Event> = listOf(),
)

@Serializable
sealed interface Event {
    @Serializable
    data class Charged(
        val cents: Long,
    ) : Event

    @Serializable
    data class Refunded(
        val cents: Long,
    ) : Event
}

/** Works through the sample flights, whose path is the argument, and prints what it finds. */
fun main(arguments: Array<String>) {
    val flights = tableFromIPC(File(arguments.single()))

    val trips: List<Trip> = flights.toObjects()
    println("first: ${trips.first()}")
    println("unknown delays: ${trips.count { it.delay == null }}")

    val paid = trips.map { it.copy(events = listOf(Event.Charged(100), Event.Refunded(100))) }
    println("columns: ${paid.toTable().schema().names()}")
    val bytes = ArrowFormat.encodeToByteArray(paid)
    println("the same after writing and reading: ${ArrowFormat.decodeFromByteArray<List<Trip>>(bytes) == paid}")

    val labelled = derive(flights, "label") { if (it.isNull("delay")) null else "known" }
    println("labels: ${labelled.column("label").count()}")
    println("take(3): ${flights.take(3).map { it.getInt("id") }}; drop(1): ${flights.drop(1).size} rows")
}
