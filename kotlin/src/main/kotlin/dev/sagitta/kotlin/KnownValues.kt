@file:OptIn(ExperimentalSerializationApi::class, ExperimentalTime::class, ExperimentalUuidApi::class)

package dev.sagitta.kotlin

import dev.sagitta.build.Mapper
import dev.sagitta.error.ConversionException
import dev.sagitta.type.DataType
import dev.sagitta.type.Types
import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.descriptors.PrimitiveKind
import kotlinx.serialization.descriptors.SerialDescriptor
import kotlinx.serialization.descriptors.SerialKind
import kotlinx.serialization.descriptors.StructureKind
import kotlinx.serialization.descriptors.getContextualDescriptor
import kotlinx.serialization.modules.SerializersModule
import java.math.BigInteger
import java.time.LocalDate
import java.time.LocalDateTime
import java.time.LocalTime
import java.util.UUID
import kotlin.time.Duration
import kotlin.time.ExperimentalTime
import kotlin.time.Instant
import kotlin.time.toJavaDuration
import kotlin.time.toJavaInstant
import kotlin.time.toKotlinDuration
import kotlin.time.toKotlinInstant
import kotlin.uuid.ExperimentalUuidApi
import kotlin.uuid.Uuid
import kotlin.uuid.toJavaUuid
import kotlin.uuid.toKotlinUuid

/** The values that have a type of their own in Arrow, known by their serial names. */
internal object KnownValues {
    /** These stand in a tree as they are, and their serializers are never called. */
    private val whole: Map<String, Mapper<*>> =
        mapOf(
            "kotlin.ByteArray" to of<ByteArray>(),
            "kotlin.ShortArray" to of<ShortArray>(),
            "kotlin.IntArray" to of<IntArray>(),
            "kotlin.LongArray" to of<LongArray>(),
            "kotlin.FloatArray" to of<FloatArray>(),
            "kotlin.DoubleArray" to of<DoubleArray>(),
            "kotlin.time.Duration" to of<java.time.Duration>().convert<Duration>(::exactly) { it.toJavaDuration() },
            "kotlin.time.Instant" to of<java.time.Instant>().convert<Instant>({ it.toKotlinInstant() }, { it.toJavaInstant() }),
            "kotlin.uuid.Uuid" to of<UUID>().convert<Uuid>({ it.toKotlinUuid() }, { it.toJavaUuid() }),
        )

    /** A serializer gives an unsigned number as the signed one of the same bits. */
    private val unsigned: Map<String, Mapper<*>> =
        mapOf(
            "kotlin.UByte" to unsigned(Types.uint8(), Byte.SIZE_BITS, Long::toByte),
            "kotlin.UShort" to unsigned(Types.uint16(), Short.SIZE_BITS, Long::toShort),
            "kotlin.UInt" to unsigned(Types.uint32(), Int.SIZE_BITS, Long::toInt),
            "kotlin.ULong" to
                of<BigInteger>().withType(Types.uint64()).convert<Long>(
                    { if (it.signum() >= 0 && it.bitLength() <= Long.SIZE_BITS) it.toLong() else throw unfit(it, Types.uint64()) },
                    { if (it >= 0) BigInteger.valueOf(it) else BigInteger.valueOf(it and Long.MAX_VALUE).setBit(Long.SIZE_BITS - 1) },
                ),
        )

    /** These go through their ISO text, so that kotlinx-datetime is no dependency. */
    private val times: Map<String, Mapper<*>> =
        mapOf(
            "kotlinx.datetime.LocalDate" to fromText(LocalDate::parse),
            "kotlinx.datetime.LocalTime" to fromText(LocalTime::parse),
            "kotlinx.datetime.LocalDateTime" to fromText(LocalDateTime::parse),
            "kotlinx.datetime.Instant" to fromText(java.time.Instant::parse),
        )

    /** Tells whether values go into a tree with no help from their serializer. */
    fun isKeptWhole(
        descriptor: SerialDescriptor,
        module: SerializersModule,
    ): Boolean =
        when (descriptor.kind) {
            PrimitiveKind.STRING, StructureKind.LIST -> descriptor.serialName in whole
            SerialKind.CONTEXTUAL -> module.getContextualDescriptor(descriptor) == null
            else -> false
        }

    /** Returns the mapper of such values or of primitive ones, and null for all others. */
    fun mapperOf(descriptor: SerialDescriptor): Mapper<Any>? {
        val name = descriptor.serialName
        return (whole[name] ?: unsigned[name] ?: primitive(descriptor))?.erased()
    }

    private fun primitive(descriptor: SerialDescriptor): Mapper<*>? =
        when (descriptor.kind) {
            PrimitiveKind.BOOLEAN -> of<Boolean>()
            PrimitiveKind.BYTE -> of<Byte>()
            PrimitiveKind.SHORT -> of<Short>()
            PrimitiveKind.CHAR -> of<Char>()
            PrimitiveKind.INT -> of<Int>()
            PrimitiveKind.LONG -> of<Long>()
            PrimitiveKind.FLOAT -> of<Float>()
            PrimitiveKind.DOUBLE -> of<Double>()
            PrimitiveKind.STRING -> times[descriptor.serialName.removeSuffix("/ISO")] ?: of<String>()
            else -> null
        }

    private inline fun <reified T : Any> of(): Mapper<T> = Mapper.of(T::class.javaObjectType)

    private inline fun <reified T : Any> fromText(crossinline parse: (String) -> T): Mapper<String> =
        of<T>().convert({ it.toString() }, { parse(it) })

    private fun unsigned(
        type: DataType,
        bits: Int,
        narrow: (Long) -> Number,
    ): Mapper<Number> =
        of<Long>().withType(type).convert(
            { if (it ushr bits == 0L) narrow(it) else throw unfit(it, type) },
            { it.toLong() and (1L shl bits) - 1 },
        )

    /** Kotlin keeps only the milliseconds of a duration of more than 146 years. */
    private fun exactly(duration: java.time.Duration): Duration =
        duration.toKotlinDuration().takeIf { it.toJavaDuration() == duration } ?: throw unfit(duration, "kotlin.time.Duration")

    private fun unfit(
        value: Any,
        target: Any,
    ) = ConversionException("expected a value that fits $target, found $value")
}
