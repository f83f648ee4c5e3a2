package dev.sagitta.spark;

import java.io.Serializable;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.UserDefinedType;

/** A value of a user-defined type, such as MLlib's vectors are. */
public record Celsius(double degrees) implements Serializable {
  public static final class Type extends UserDefinedType<Celsius> {
    @Override
    public DataType sqlType() {
      return DataTypes.DoubleType;
    }

    @Override
    public Object serialize(Celsius value) {
      return value.degrees();
    }

    @Override
    public Celsius deserialize(Object stored) {
      return new Celsius((Double) stored);
    }

    @Override
    public Class<Celsius> userClass() {
      return Celsius.class;
    }
  }
}
