plugins { id("com.android.application") version "9.1.1" }

android {
    namespace = "example"
    compileSdk = 34
    defaultConfig {
        applicationId = "dev.sagitta.flights"
        minSdk = 26
    }
    compileOptions {
        sourceCompatibility = JavaVersion.VERSION_17
        targetCompatibility = JavaVersion.VERSION_17
    }
    buildTypes {
        release {
            isMinifyEnabled = true
            proguardFiles(getDefaultProguardFile("proguard-android-optimize.txt"))
        }
    }
    lint { checkReleaseBuilds = false }
}

dependencies { implementation("dev.sagitta:sagitta:0.3.0") }
