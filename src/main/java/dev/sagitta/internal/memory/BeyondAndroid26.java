package dev.sagitta.internal.memory;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Exempts a class from the Android check. Older Android must never need to load that class. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface BeyondAndroid26 {}
