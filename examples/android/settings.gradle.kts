pluginManagement {
    repositories {
        google()
        mavenCentral()
    }
    // By its own coordinates, the plugin is also found in a repository that has no marker for it.
    resolutionStrategy.eachPlugin { useModule("com.android.tools.build:gradle:${requested.version}") }
}

dependencyResolutionManagement {
    repositories {
        mavenLocal() // Sagitta, once `mvn install` has put it there
        google()
        mavenCentral()
    }
}

rootProject.name = "flights"
