@file:OptIn(ExperimentalSerializationApi::class)

package dev.sagitta.kotlin

import dev.sagitta.error.ArrowException
import dev.sagitta.error.ConversionException
import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.StructureKind
import kotlinx.serialization.encoding.AbstractDecoder
import kotlinx.serialization.encoding.CompositeDecoder
import kotlinx.serialization.modules.SerializersModule

/** Hands a deserializer the parts of one node of a [tree][TreeMappers]. */
internal class TreeDecoder private constructor(
    override val serializersModule: SerializersModule,
    private val parts: Array<*>,
) : AbstractDecoder() {
    private var position = 0

    /** The last position that a deserializer was told of, which it is free to ignore. */
    private var announced = -1

    override fun decodeValue(): Any = parts[position++]!!

    override fun decodeNotNullMark(): Boolean = parts[position] != null

    override fun decodeNull(): Nothing? = null.also { position++ }

    override fun decodeSequentially(): Boolean = parts.none { it === Absent }

    override fun decodeCollectionSize(descriptor: SerialDescriptor): Int =
        if (descriptor.kind ==
            StructureKind.MAP
        ) {
            parts.size / 2
        } else {
            parts.size
        }

    override fun decodeElementIndex(descriptor: SerialDescriptor): Int {
        do announced++ while (announced < parts.size && parts[announced] === Absent)
        position = announced
        return if (position < parts.size) position else CompositeDecoder.DECODE_DONE
    }

    override fun beginStructure(descriptor: SerialDescriptor): CompositeDecoder {
        val node = decodeValue()
        return TreeDecoder(serializersModule, node as? Array<*> ?: (node as List<*>).toTypedArray())
    }

    override fun <T> decodeSerializableValue(deserializer: DeserializationStrategy<T>): T {
        val descriptor = deserializer.descriptor
        if (KnownValues.isKeptWhole(descriptor, serializersModule)) {
            @Suppress("UNCHECKED_CAST") // The mapper of this descriptor has made the value.
            return parts[position++] as T
        }
        val node = parts[position]
        val value = deserializer.deserialize(this)
        if (descriptor.kind == StructureKind.LIST && value is Set<*> && value.size < (node as List<*>).size) {
            throw ConversionException("expected a value that fits Set, found a list that repeats one of $value")
        } else if (descriptor.kind == StructureKind.MAP && value is Map<*, *> && 2 * value.size < (node as List<*>).size) {
            throw ConversionException("expected a value that fits Map, found a map that repeats one of ${value.keys}")
        }
        return value
    }

    companion object {
        fun <T> decode(
            module: SerializersModule,
            deserializer: DeserializationStrategy<T>,
            tree: Any?,
        ): T =
            try {
                TreeDecoder(module, arrayOf(tree)).decodeSerializableValue(deserializer)
            } catch (e: RuntimeException) {
                throw e as? ArrowException ?: ConversionException("making a ${deserializer.descriptor.serialName} threw $e", e)
            }
    }
}
