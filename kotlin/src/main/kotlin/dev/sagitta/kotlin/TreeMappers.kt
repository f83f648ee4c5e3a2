@file:OptIn(ExperimentalSerializationApi::class)

package dev.sagitta.kotlin

import dev.sagitta.build.BuildOptions
import dev.sagitta.build.Mapper
import dev.sagitta.error.ConversionException
import dev.sagitta.error.SchemaException
import dev.sagitta.type.Types
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.descriptors.PolymorphicKind
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.SerialKind
import kotlinx.serialization.descriptors.StructureKind
import kotlinx.serialization.descriptors.capturedKClass
import kotlinx.serialization.descriptors.elementDescriptors
import kotlinx.serialization.descriptors.elementNames
import kotlinx.serialization.descriptors.getContextualDescriptor
import kotlinx.serialization.descriptors.getPolymorphicDescriptors
import kotlinx.serialization.descriptors.nonNullOriginal
import kotlinx.serialization.modules.SerializersModule

/** Stands in a tree for a property that has a default value and no column. */
internal object Absent

/**
 * Makes the mappers of trees, which are what serializers take an object apart into. A class is an array of its
 * properties, a collection is a list, a map is a list of keys and values in turn, and a polymorphic value is an array
 * of its class's name and its content.
 */
internal class TreeMappers(
    private val module: SerializersModule,
    private val options: BuildOptions,
) {
    /** The classes that are being mapped. Equal descriptors may differ in their names, so those are in the key. */
    private val enclosing = HashMap<Pair<SerialDescriptor, List<String>>, Mapper<Any>>()

    fun of(descriptor: SerialDescriptor): Mapper<Any> {
        val values = valuesOf(descriptor.nonNullOriginal)
        val holdsNull = holdsNull(descriptor.nonNullOriginal)
        if (descriptor.isNullable && holdsNull) {
            throw SchemaException("${descriptor.serialName} has two kinds of null, and a column has one")
        }
        return if (descriptor.isNullable || holdsNull) values else values.notNull()
    }

    private fun holdsNull(descriptor: SerialDescriptor): Boolean =
        descriptor.isInline && descriptor.getElementDescriptor(0).let { it.isNullable || holdsNull(it) }

    private fun valuesOf(descriptor: SerialDescriptor): Mapper<Any> =
        KnownValues.mapperOf(descriptor) ?: when (descriptor.kind) {
            SerialKind.ENUM -> enum(descriptor)
            SerialKind.CONTEXTUAL -> contextual(descriptor)
            StructureKind.LIST -> of(descriptor.getElementDescriptor(0)).list().erased()
            StructureKind.MAP -> map(descriptor)
            PolymorphicKind.SEALED -> recursive(descriptor) { union(descriptor.getElementDescriptor(1).elementDescriptors.toList()) }
            PolymorphicKind.OPEN -> recursive(descriptor) { union(subclassesOf(descriptor)) }
            else -> if (descriptor.isInline) valuesOf(descriptor.getElementDescriptor(0).nonNullOriginal) else struct(descriptor)
        }

    private fun recursive(
        descriptor: SerialDescriptor,
        make: () -> Mapper<Any>,
    ): Mapper<Any> {
        val key = descriptor to descriptor.elementNames.toList()
        enclosing[key]?.let { return it }
        lateinit var made: Mapper<Any>
        enclosing[key] = Mapper.lazy { made }
        made = make()
        enclosing.remove(key)
        return made
    }

    private fun struct(descriptor: SerialDescriptor): Mapper<Any> =
        recursive(descriptor) {
            val builder = Mapper.struct<Array<Any?>>()
            val size = descriptor.elementsCount
            for (i in 0 until size) {
                val name = descriptor.getElementName(i)
                val values = of(descriptor.getElementDescriptor(i))
                if (descriptor.isElementOptional(i)) builder.addOptional(name, values) { it[i] } else builder.add(name, values) { it[i] }
            }
            builder.build { members -> Array(size) { if (members.has(it)) members.get<Any?>(it) else Absent } }.erased()
        }

    private fun enum(descriptor: SerialDescriptor): Mapper<Any> {
        val names = descriptor.elementNames.toList()
        val positions = names.withIndex().associate { it.value to it.index }
        return Mapper.of(String::class.java).withType(Types.dictionary(Types.utf8())).convert(
            { name -> positions[name] ?: throw ConversionException("expected one of $names, found \"$name\"") },
            { position -> names[position as Int] },
        )
    }

    private fun contextual(descriptor: SerialDescriptor): Mapper<Any> {
        module.getContextualDescriptor(descriptor)?.let { return valuesOf(it.nonNullOriginal) }
        val type = descriptor.capturedKClass ?: throw SchemaException("the class of ${descriptor.serialName} is unknown")
        return Mapper.of(type.javaObjectType, options).erased()
    }

    private fun map(descriptor: SerialDescriptor): Mapper<Any> =
        Mapper.map(of(descriptor.getElementDescriptor(0)), of(descriptor.getElementDescriptor(1))).erased().convert(
            { map -> (map as Map<*, *>).flatMap { listOf(it.key, it.value) } },
            { tree ->
                val parts = tree as List<*>
                val map = (parts.indices step 2).associate { parts[it] to parts[it + 1] }
                if (2 * map.size < parts.size) throw ConversionException("two keys of a map are serialized alike")
                map
            },
        )

    private fun subclassesOf(descriptor: SerialDescriptor): List<SerialDescriptor> =
        module.getPolymorphicDescriptors(descriptor).sortedBy { it.serialName }.ifEmpty {
            throw SchemaException("the serializers module has no subclass for ${descriptor.serialName}")
        }

    private fun union(subclasses: List<SerialDescriptor>): Mapper<Any> {
        val builder = Mapper.union<Array<*>>()
        val names = subclasses.map { shortened(it.serialName) }
        for ((subclass, short) in subclasses.zip(names)) {
            val name = subclass.serialName
            val content = valuesOf(subclass).convert<Array<*>>({ arrayOf(name, it) }, { it[1] })
            builder.add(if (names.count(short::equals) == 1) short else name, { it[0] == name }, content)
        }
        return builder.build().erased()
    }

    /** Leaves the package out of a class's name, as the mapping of Java's sealed classes does. */
    private fun shortened(name: String): String = name.substringAfterLast('.').takeIf { it.firstOrNull()?.isUpperCase() == true } ?: name
}

/** Forgets a mapper's class. A serializer passes it only the values that its descriptor declares. */
@Suppress("UNCHECKED_CAST")
internal fun Mapper<*>.erased(): Mapper<Any> = this as Mapper<Any>
