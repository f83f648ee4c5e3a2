package dev.sagitta.kotlin

import dev.sagitta.Arrow
import dev.sagitta.build.BuildOptions
import dev.sagitta.build.Mapper
import dev.sagitta.error.ConversionException
import dev.sagitta.ipc.ReadOptions
import dev.sagitta.ipc.WriteOptions
import dev.sagitta.table.Table
import kotlinx.serialization.BinaryFormat
import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.KSerializer
import kotlinx.serialization.SerializationStrategy
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.StructureKind
import kotlinx.serialization.modules.EmptySerializersModule
import kotlinx.serialization.modules.SerializersModule
import kotlinx.serialization.serializer

/**
 * Arrow IPC as a format of kotlinx.serialization. A collection is a table with a row for each of its items, and any
 * other value is a table of one row. Failures are Sagitta's own exceptions. A format is safe to share between threads.
 *
 * @param serializersModule the serializers of contextual and open polymorphic classes
 * @param buildOptions how tables are built, and the mappers of contextual classes that have no serializer
 * @param readOptions how bytes are read
 * @param writeOptions how bytes are written
 */
public open class ArrowFormat(
    final override val serializersModule: SerializersModule = EmptySerializersModule(),
    private val buildOptions: BuildOptions = BuildOptions.defaults(),
    private val readOptions: ReadOptions = ReadOptions.defaults(),
    private val writeOptions: WriteOptions = WriteOptions.stream(),
) : BinaryFormat {
    /** The format with every default. */
    public companion object Default : ArrowFormat()

    /** Returns the mapper of a serializable class, which has its schema and also reads and writes batch by batch. */
    public fun <T : Any> mapper(serializer: KSerializer<T>): Mapper<T> =
        rowsOf(serializer.descriptor).convert(
            { tree -> TreeDecoder.decode(serializersModule, serializer, tree) },
            { value -> TreeEncoder.encode(serializersModule, serializer, value) },
        )

    /** Returns the mapper of a serializable class. */
    public inline fun <reified T : Any> mapper(): Mapper<T> = mapper(serializersModule.serializer<T>())

    /** Returns a value as an IPC stream, or as what the write options say. */
    final override fun <T> encodeToByteArray(
        serializer: SerializationStrategy<T>,
        value: T,
    ): ByteArray {
        val tree = TreeEncoder.encode(serializersModule, serializer, value)
        val items = itemsOf(serializer.descriptor)

        @Suppress("UNCHECKED_CAST") // The mapper refuses a null row.
        val rows = (if (items == null) listOf(tree) else tree) as List<Any>
        return Arrow.tableToIPC(rowsOf(items ?: serializer.descriptor).toTable(rows), writeOptions)
    }

    /** Returns the value of an IPC stream or file. */
    final override fun <T> decodeFromByteArray(
        deserializer: DeserializationStrategy<T>,
        bytes: ByteArray,
    ): T {
        val table = Arrow.tableFromIPC(bytes, readOptions)
        val items = itemsOf(deserializer.descriptor)
        if (items == null && table.numRows() != 1L) {
            throw ConversionException("expected one row, found ${table.numRows()}; decode a List")
        }
        val rows = rowsOf(items ?: deserializer.descriptor).toList(table)
        return TreeDecoder.decode(serializersModule, deserializer, if (items == null) rows[0] else rows)
    }

    private fun itemsOf(descriptor: SerialDescriptor): SerialDescriptor? {
        val isRows = descriptor.kind == StructureKind.LIST && !descriptor.isNullable
        return if (isRows && !KnownValues.isKeptWhole(descriptor, serializersModule)) descriptor.getElementDescriptor(0) else null
    }

    private fun rowsOf(descriptor: SerialDescriptor): Mapper<Any> =
        TreeMappers(serializersModule, buildOptions).of(descriptor).withOptions(buildOptions)
}

/** Returns a table with a row for each of these serializable objects. */
public inline fun <reified T : Any> Iterable<T>.toTable(format: ArrowFormat = ArrowFormat): Table = format.mapper<T>().toTable(this)

/** Returns a serializable object for each row. */
public inline fun <reified T : Any> Table.toObjects(format: ArrowFormat = ArrowFormat): List<T> = format.mapper<T>().toList(this)
