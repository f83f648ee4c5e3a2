package example

import dev.sagitta.Arrow.derive
import dev.sagitta.Arrow.tableBuilder
import dev.sagitta.Arrow.tableFromIPC
import dev.sagitta.Arrow.tableFromRecords
import dev.sagitta.Arrow.tableToIPC
import dev.sagitta.Arrow.tableToObjects
import dev.sagitta.Arrow.tableToRecords
import dev.sagitta.error.UnsupportedFeatureException
import dev.sagitta.table.Table
import dev.sagitta.type.Types.dictionary
import dev.sagitta.type.Types.field
import dev.sagitta.type.Types.utf8
import java.io.File
import java.time.LocalDate

data class Trip(
    val id: Long,
    val date: LocalDate,
    val origin: String,
    val delay: Int?,
)

/** On a JVM, a data class that is also a Java record needs no mapping code. */
@JvmRecord
data class Delay(
    val id: Long,
    val delay: Int?,
)

fun Table.toTrips(): List<Trip> =
    tableToObjects(this) { row ->
        Trip(
            id = row.getLong("id"),
            date = row.get("date", LocalDate::class.java)!!,
            origin = row.getString("origin")!!,
            delay = row.get("delay", Int::class.javaObjectType),
        )
    }

fun List<Trip>.toTable(): Table =
    tableBuilder()
        .column("id", this) { it.id }
        .column("date", this, Trip::date)
        .column(field("origin", dictionary(utf8())), this) { it.origin }
        .column("delay", this) { it.delay }
        .build()

/** Works through the sample flights, whose path is the argument, and prints what it finds. */
fun main(arguments: Array<String>) {
    val flights = tableFromIPC(File(arguments.single()))

    val trips = flights.toTrips()
    println("first: ${trips.first()}")
    println("the same after writing and reading: ${tableFromIPC(tableToIPC(trips.toTable())).toTrips() == trips}")

    val delays: List<Int?> = tableToObjects(flights) { it.get("delay", Int::class.javaObjectType) }
    println("unknown delays: ${delays.count { it == null }}")

    val labelled = derive(flights, "label") { if (it.isNull("delay")) null else "known" }
    println("labels: ${labelled.column("label").count()}")

    val records = tableToRecords(flights, Delay::class.java)
    println("as records: ${records[2]}, ${tableFromRecords(records, Delay::class.java).numRows()} rows")

    // These three are Sagitta's own methods, although Kotlin has functions of the same names.
    println("take(3): id ${flights.take(3).column("id").toList()}; head(3): id ${flights.head(3).column("id").toList()}")
    println("drop(1): ${flights.drop(1).numRows()} rows of ${flights.drop(1).numCols()} columns")
    println("count(): ${flights.column("delay").count()} of ${flights.column("delay").length()}")

    try {
        tableFromRecords(trips, Trip::class.java)
    } catch (e: UnsupportedFeatureException) {
        println(e.message)
    }
}
