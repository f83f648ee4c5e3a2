@file:OptIn(ExperimentalSerializationApi::class)

package dev.sagitta.kotlin

import dev.sagitta.error.ConversionException
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.SerializationStrategy
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.StructureKind
import kotlinx.serialization.encoding.AbstractEncoder
import kotlinx.serialization.encoding.CompositeEncoder
import kotlinx.serialization.modules.SerializersModule

/** Collects what a serializer gives for one class or collection, as a node of a [tree][TreeMappers]. */
internal sealed class TreeEncoder(
    final override val serializersModule: SerializersModule,
) : AbstractEncoder() {
    protected abstract fun put(value: Any?)

    final override fun encodeValue(value: Any) = put(value)

    final override fun encodeNull() = put(null)

    final override fun <T> encodeSerializableValue(
        serializer: SerializationStrategy<T>,
        value: T,
    ) = if (KnownValues.isKeptWhole(serializer.descriptor, serializersModule)) put(value) else serializer.serialize(this, value)

    final override fun beginStructure(descriptor: SerialDescriptor): CompositeEncoder =
        when (descriptor.kind) {
            StructureKind.LIST, StructureKind.MAP -> Items(serializersModule).also { put(it.items) }
            else -> Properties(serializersModule, descriptor.elementsCount).also { put(it.values) }
        }

    private class Items(
        module: SerializersModule,
    ) : TreeEncoder(module) {
        val items = ArrayList<Any?>()

        override fun put(value: Any?) {
            items.add(value)
        }
    }

    private class Properties(
        module: SerializersModule,
        size: Int,
    ) : TreeEncoder(module) {
        val values = arrayOfNulls<Any>(size)
        private var position = 0
        private var count = 0

        override fun encodeElement(
            descriptor: SerialDescriptor,
            index: Int,
        ): Boolean {
            position = index
            count++
            return true
        }

        override fun put(value: Any?) {
            values[position] = value
        }

        // A null in the place of a property that was left out would not be read as its default.
        override fun endStructure(descriptor: SerialDescriptor) {
            if (count < values.size) {
                throw ConversionException("${descriptor.serialName} left out a property, as @EncodeDefault(NEVER) does")
            }
        }
    }

    companion object {
        fun <T> encode(
            module: SerializersModule,
            serializer: SerializationStrategy<T>,
            value: T,
        ): Any? = Properties(module, 1).apply { encodeSerializableValue(serializer, value) }.values[0]
    }
}
