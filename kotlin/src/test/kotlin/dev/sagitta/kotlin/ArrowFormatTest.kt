@file:OptIn(ExperimentalSerializationApi::class, ExperimentalTime::class, ExperimentalUuidApi::class)

package dev.sagitta.kotlin

import dev.sagitta.Arrow.tableBuilder
import dev.sagitta.Arrow.tableFromIPC
import dev.sagitta.Arrow.tableToIPC
import dev.sagitta.build.BuildOptions
import dev.sagitta.error.ArrowException
import dev.sagitta.ipc.BatchReader
import dev.sagitta.table.Table
import kotlinx.datetime.LocalDate
import kotlinx.datetime.LocalDateTime
import kotlinx.datetime.LocalTime
import kotlinx.serialization.Contextual
import kotlinx.serialization.EncodeDefault
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.KSerializer
import kotlinx.serialization.SerialName
import kotlinx.serialization.Serializable
import kotlinx.serialization.decodeFromByteArray
import kotlinx.serialization.descriptors.PrimitiveKind
import kotlinx.serialization.descriptors.PrimitiveSerialDescriptor
import kotlinx.serialization.encodeToByteArray
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder
import kotlinx.serialization.modules.SerializersModule
import kotlinx.serialization.modules.contextual
import kotlinx.serialization.modules.polymorphic
import kotlinx.serialization.modules.subclass
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test
import java.math.BigDecimal
import kotlin.random.Random
import kotlin.random.nextUInt
import kotlin.random.nextULong
import kotlin.time.Duration
import kotlin.time.Duration.Companion.nanoseconds
import kotlin.time.ExperimentalTime
import kotlin.time.Instant
import kotlin.uuid.ExperimentalUuidApi
import kotlin.uuid.Uuid

class ArrowFormatTest {
    @Serializable @JvmInline
    value class OrderId(
        val value: Long,
    )

    @Serializable @JvmInline
    value class Note(
        val text: String?,
    )

    @Serializable
    enum class Status {
        OPEN,

        @SerialName("done")
        CLOSED,
    }

    @Serializable
    sealed interface Event {
        @Serializable data class Deposit(
            val cents: Long,
        ) : Event

        @Serializable
        @SerialName("money.out")
        data class Withdrawal(
            val cents: Long,
        ) : Event

        @Serializable data object Frozen : Event
    }

    @Serializable
    data class Line(
        val price: @Contextual BigDecimal,
        val count: UInt,
    )

    @Serializable
    data class Order(
        val id: OrderId,
        @SerialName("state") val status: Status?,
        val lines: List<Line?>,
        val last: Event?,
        val events: Map<Status, List<Event>>,
        val tags: Set<String> = setOf("new"),
        val note: Note = Note(null),
    )

    @Serializable
    data class Scalars(
        val flag: Boolean,
        val byte: Byte,
        val short: Short,
        val char: Char,
        val float: Float,
        val double: Double?,
        val ubyte: UByte,
        val ushort: UShort?,
        val ulong: ULong,
        val at: Instant?,
        val took: Duration,
        val key: Uuid,
        val day: LocalDate,
        val time: LocalTime,
        val local: LocalDateTime?,
    )

    @Serializable
    data class Box<T>(
        val v: T,
    )

    @Serializable
    data class Node(
        val name: String,
        val children: List<Node>,
        val next: Node? = null,
    )

    private fun <T> Random.maybe(value: T): T? = value.takeIf { nextInt(4) > 0 }

    private fun Random.event(): Event = listOf(Event.Deposit(nextLong()), Event.Withdrawal(nextLong()), Event.Frozen).random(this)

    private fun Random.order() =
        Order(
            OrderId(nextLong()),
            maybe(Status.entries.random(this)),
            List(nextInt(4)) { maybe(Line(BigDecimal.valueOf(nextLong(), 18), nextUInt())) },
            maybe(event()),
            Status.entries.take(nextInt(3)).associateWith { List(nextInt(3)) { event() } },
            List(nextInt(3)) { "tag ${nextInt(5)}" }.toSet(),
            Note(maybe("é${nextInt()}")),
        )

    private fun Random.scalars(): Scalars {
        val day = LocalDate.fromEpochDays(nextLong(-90_000, 90_000))
        val time = LocalTime.fromSecondOfDay(nextInt(1440) * listOf(1, 60).random(this))
        return Scalars(
            nextBoolean(),
            nextInt().toByte(),
            nextInt().toShort(),
            nextInt().toChar(),
            nextFloat(),
            maybe(nextDouble()),
            nextInt().toUByte(),
            maybe(nextInt().toUShort()),
            nextULong(),
            maybe(Instant.fromEpochSeconds(nextInt().toLong(), nextInt(1_000_000_000))),
            (nextLong() / 4).nanoseconds,
            Uuid.fromLongs(nextLong(), nextLong()),
            day,
            time,
            maybe(LocalDateTime(day, time)),
        )
    }

    private inline fun <reified T : Any> assertRoundTrip(
        objects: List<T>,
        format: ArrowFormat = ArrowFormat,
    ) {
        assertThat(tableFromIPC(tableToIPC(objects.toTable(format))).toObjects<T>(format)).isEqualTo(objects)
        assertThat(format.decodeFromByteArray<List<T>>(format.encodeToByteArray(objects))).isEqualTo(objects)
    }

    private fun assertRefused(
        vararg words: String,
        call: () -> Unit,
    ) {
        assertThatThrownBy(call).isInstanceOf(ArrowException::class.java).hasMessageContainingAll(*words)
    }

    private fun column(vararg values: Any?): Table = tableBuilder().column("v", values.toList()).build()

    @Test
    fun seededObjectsComeBack() {
        for (seed in 0 until 30) {
            val random = Random(seed)
            val format = ArrowFormat(buildOptions = BuildOptions.defaults().withMaxBatchRows(1 + 40 * seed))
            assertRoundTrip(List(seed * seed) { random.order() }, format)
            assertRoundTrip(List(seed) { random.scalars() }, format)
            assertRoundTrip(List(seed) { random.event() }, format)
        }
    }

    @Test
    fun eachClassHasItsOwnType() {
        assertThat(
            ArrowFormat
                .mapper<Scalars>()
                .schema()
                .fields()
                .map { "${it.extensionName() ?: it.type()}" },
        ).containsExactly(
            "bool",
            "int8",
            "int16",
            "uint16",
            "float32",
            "float64",
            "uint8",
            "uint16",
            "uint64",
            "timestamp[ns, UTC]",
            "duration[ns]",
            "arrow.uuid",
            "date32",
            "time64[ns]",
            "timestamp[ns]",
        )
        val order = ArrowFormat.mapper<Order>().schema()
        assertThat(order.names()).containsExactly("id", "state", "lines", "last", "events", "tags", "note")
        assertThat(order.fields().map { it.nullable() }).containsExactly(false, true, false, true, false, false, true)
        assertThat("${order.field("id").type()}").isEqualTo("int64")
        assertThat(
            order
                .field("last")
                .type()
                .children()
                .map { it.name() },
        ).containsExactlyInAnyOrder("Deposit", "Frozen", "money.out")
    }

    @Test
    fun storesValuesAsOtherReadersExpectThem() {
        assertThat(listOf(Box(UInt.MAX_VALUE)).toTable().column("v").getLong(0)).isEqualTo(4_294_967_295)
        assertThat("${listOf(Box(ULong.MAX_VALUE)).toTable().column("v").get(0)}").isEqualTo("18446744073709551615")
        assertThat(listOf(Box(Status.CLOSED)).toTable().column("v").getString(0)).isEqualTo("done")
        val arrays = listOf(byteArrayOf(1, 2) to floatArrayOf(0.5f)).toTable()
        assertThat(arrays.schema().fields().map { "${it.type()}" }).containsExactly("binary", "list<float32>")
        val (bytes, floats) = arrays.toObjects<Pair<ByteArray?, FloatArray>>().single()
        assertThat(bytes).containsExactly(1, 2)
        assertThat(floats).containsExactly(0.5f)
    }

    @Test
    fun aMissingColumnGivesTheDefaultArgument() {
        val orders = List(20) { Random(it).order() }
        assertThat(orders.toTable().drop("tags", "note").toObjects<Order>())
            .isEqualTo(orders.map { it.copy(tags = setOf("new"), note = Note(null)) })
        assertRefused("lines") { orders.toTable().drop("lines").toObjects<Order>() }
    }

    @Test
    fun aClassMayContainItself() {
        val leaf = Node("leaf", listOf())
        assertRoundTrip(listOf(Node("root", listOf(leaf, Node("twig", listOf(leaf))), leaf), leaf))
    }

    @Test
    fun oneObjectIsOneRow() {
        val order = Random(3).order()
        assertThat(ArrowFormat.decodeFromByteArray<Order>(ArrowFormat.encodeToByteArray(order))).isEqualTo(order)
        assertRefused(
            "expected one row, found 2",
        ) { ArrowFormat.decodeFromByteArray<Order>(ArrowFormat.encodeToByteArray(listOf(order, order))) }
    }

    @Test
    fun aReaderStreamsObjects() {
        val orders = List(50) { Random(it).order() }
        val bytes = ArrowFormat(buildOptions = BuildOptions.defaults().withMaxBatchRows(7)).encodeToByteArray(orders)
        BatchReader.open(bytes).use { assertThat(it.stream(ArrowFormat.mapper<Order>()).toList()).isEqualTo(orders) }
    }

    interface Animal

    @Serializable data class Cat(
        val livesLeft: Int,
    ) : Animal

    @Serializable data class Pet(
        val animal: Animal,
        val weight: @Contextual BigDecimal,
    )

    private object AsText : KSerializer<BigDecimal> {
        override val descriptor = PrimitiveSerialDescriptor("AsText", PrimitiveKind.STRING)

        override fun serialize(
            encoder: Encoder,
            value: BigDecimal,
        ) = encoder.encodeString("$value")

        override fun deserialize(decoder: Decoder) = BigDecimal(decoder.decodeString())
    }

    @Test
    fun usesTheSerializersModuleAndTheOptions() {
        val module =
            SerializersModule {
                polymorphic(Animal::class) { subclass(Cat::class) }
                contextual(AsText)
            }
        val format = ArrowFormat(module, BuildOptions.defaults().withSnakeCase(true))
        assertRoundTrip(listOf(Pet(Cat(9), BigDecimal("4.50"))), format)
        assertThat("${format.mapper<Pet>().schema()}").contains("lives_left", "weight: utf8")
        assertRefused("no subclass", "Animal") { ArrowFormat.mapper<Pet>() }
    }

    @Serializable
    data class Sparse(
        @EncodeDefault(EncodeDefault.Mode.NEVER) val v: String? = "default",
    )

    @Serializable
    data class Positive(
        val v: Int,
    ) {
        init {
            require(v > 0) { "not positive" }
        }
    }

    @Test
    fun refusesWhatWouldChange() {
        assertRefused("row 1", "null") { column(1, null).toObjects<Box<Int>>() }
        assertRefused("fits uint8, found 256") { column(256).toObjects<Box<UByte>>() }
        assertRefused("fits uint64, found -1") { column(-1).toObjects<Box<ULong>>() }
        assertRefused("[OPEN, done]", "CLOSED") { column("CLOSED").toObjects<Box<Status>>() }
        assertRefused("fits Set") { column(listOf(1, 1)).toObjects<Box<Set<Int>>>() }
        assertRefused("kotlin.time.Duration") {
            column(
                java.time.Duration
                    .ofDays(70_000)
                    .plusNanos(1),
            ).toObjects<Box<Duration>>()
        }
        assertRefused("row 1", "Positive", "not positive") { column(1, 0).toObjects<Positive>() }
        assertRefused("left out a property") { listOf(Sparse()).toTable() }
        assertRefused("two kinds of null") { ArrowFormat.mapper<Box<Note?>>() }
    }

    @Test
    fun anErrorNamesThePath() {
        val good = Random(1).order()
        val bad = good.copy(lines = listOf(null, null, Line(BigDecimal("1E-30"), 1u)))
        assertRefused("[17].lines[2].price") { (List(17) { good } + bad).toTable() }
    }

    @Test
    fun takeAndDropOfOneIntegerAreKotlins() {
        val table = column(5, 6, 7, 8)
        assertThat(table.take(3).map { it.getInt("v") }).containsExactly(5, 6, 7)
        assertThat(table.drop(1).map { it.getInt("v") }).containsExactly(6, 7, 8)
        assertThat(table.take(2, 0, 0).column("v").toIntArray()).containsExactly(7, 5, 5)
        assertThat(table.take(*intArrayOf(3)).column("v").toIntArray()).containsExactly(8)
        assertThat(table.take(*longArrayOf(3)).column("v").toIntArray()).containsExactly(8)
        assertThat(table.drop("v").numCols()).isZero()
        assertThat(table.drop(*intArrayOf(0)).numCols()).isZero()
    }
}
