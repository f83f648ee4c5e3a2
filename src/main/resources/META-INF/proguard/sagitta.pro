# These annotations matter only to compilers, and are not a dependency.
-dontwarn org.jspecify.annotations.**
-dontwarn kotlin.internal.LowPriorityInOverloadResolution
