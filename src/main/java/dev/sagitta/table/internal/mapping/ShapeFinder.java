package dev.sagitta.table.internal.mapping;

import dev.sagitta.type.Interval;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the shape of a Java type by reflection. Immutable. */
public final class ShapeFinder {
  /** The finder that knows no shapes of the caller's. */
  public static final ShapeFinder DEFAULT = new ShapeFinder(Map.of());

  private static final Shape ANY = new PlainShape(Object.class);

  private final Map<Class<?>, Shape> given;

  private ShapeFinder(Map<Class<?>, Shape> given) {
    this.given = given;
  }

  /** Returns a finder that also gives this shape to a class. */
  public ShapeFinder with(Class<?> type, Shape shape) {
    Map<Class<?>, Shape> more = new LinkedHashMap<>(given);
    more.put(type, shape);
    return new ShapeFinder(more);
  }

  /** Returns the shape of a class. */
  public Shape of(Class<?> type) {
    return of(type, Map.of());
  }

  /**
   * Returns the shape of a class whose objects are to be rows, or throws if they have no members.
   */
  public Shape ofRows(Class<?> type) {
    Shape shape = of(type);
    return shape instanceof PlainShape
        ? struct(type, Reflection.componentsOf(type), Map.of())
        : shape;
  }

  /** Returns the shape for a value whose declared type is unknown, or null if it needs none. */
  public @Nullable Shape ofValues(Class<?> type) {
    Shape own = givenFor(type);
    boolean isContainer =
        type.isArray() || Iterable.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type);
    if (own != null || isContainer || Enum.class.isAssignableFrom(type)) {
      return own;
    }
    Shape shape = ofObjects(type, type, Map.of());
    return shape instanceof PlainShape ? null : shape;
  }

  /**
   * A class that was not declared, such as one that implements an interface, takes the interface's.
   */
  private @Nullable Shape givenFor(Class<?> type) {
    Shape exact = given.get(type);
    for (Map.Entry<Class<?>, Shape> entry : given.entrySet()) {
      if (exact == null && entry.getKey().isAssignableFrom(type)) {
        return entry.getValue();
      }
    }
    return exact;
  }

  /** Takes the shapes of the type variables that the type may use. */
  private Shape of(Type declared, Map<Type, Shape> variables) {
    if (declared instanceof WildcardType wildcard) {
      return of(wildcard.getUpperBounds()[0], variables);
    }
    Class<?> type = GenericTypes.erase(declared);
    Shape known = variables.containsKey(declared) ? variables.get(declared) : given.get(type);
    if (known != null) {
      return known;
    } else if (type.isEnum()) {
      return new PlainShape((Enum<?>[]) type.getEnumConstants());
    }
    Shape container = ofContainers(declared, type, variables);
    if (container != null) {
      return container;
    }
    return Reflection.permittedBy(type).isEmpty()
        ? ofObjects(declared, type, variables)
        : union(declared, type, variables);
  }

  private @Nullable Shape ofContainers(Type declared, Class<?> type, Map<Type, Shape> variables) {
    Type first = GenericTypes.argument(declared, 0);
    Shape item = new LazyShape(() -> of(first, variables));
    if (type.isArray()) {
      boolean isPrimitive = type.getComponentType().isPrimitive() && type != char[].class;
      return isPrimitive ? null : ContainerShapes.array(item, first);
    } else if (Map.class.isAssignableFrom(type)) {
      Shape value = new LazyShape(() -> of(GenericTypes.argument(declared, 1), variables));
      return ContainerShapes.map(type, item, value);
    } else if (Collection.class.isAssignableFrom(type) || type == Iterable.class) {
      return ContainerShapes.collection(type, item);
    }
    return ContainerShapes.optional(type, item);
  }

  private Shape ofObjects(Type declared, Class<?> type, Map<Type, Shape> variables) {
    Shape text = TextShapes.of(type);
    if (text != null) {
      return text;
    } else if (type == Interval.class || Reflection.isOfPlatform(type)) {
      return new PlainShape(type);
    }
    Properties properties =
        Record.class.isAssignableFrom(type) ? Reflection.componentsOf(type) : BeanClass.of(type);
    return properties == null ? new PlainShape(type) : struct(declared, properties, variables);
  }

  private Shape struct(Type declared, Properties properties, Map<Type, Shape> outer) {
    Map<Type, Shape> variables = new HashMap<>(declared instanceof Class ? outer : Map.of());
    bind(declared, outer, variables);
    List<Member> members = new ArrayList<>();
    for (Properties.Property property : properties.all) {
      Class<?> type = GenericTypes.erase(property.type());
      members.add(
          new Member(
              property.name(),
              new LazyShape(() -> of(property.type(), variables)),
              properties.getter(members.size()),
              given.containsKey(type) ? null : properties.unboxedGetter(property),
              ContainerShapes.optional(type, ANY) != null));
    }
    return new StructShape(members, properties.creator, declared);
  }

  /**
   * Gives the type variables of a class, and of its superclasses, the shapes of their arguments.
   */
  private void bind(@Nullable Type declared, Map<Type, Shape> outer, Map<Type, Shape> variables) {
    if (declared instanceof ParameterizedType) {
      Type[] parameters = GenericTypes.erase(declared).getTypeParameters();
      for (int i = 0; i < parameters.length; i++) {
        Type argument = GenericTypes.argument(declared, i);
        variables.put(parameters[i], new LazyShape(() -> of(argument, outer)));
      }
    }
    if (declared != null) {
      bind(GenericTypes.erase(declared).getGenericSuperclass(), variables, variables);
    }
  }

  private Shape union(Type declared, Class<?> sealed, Map<Type, Shape> outer) {
    Set<Class<?>> classes = new LinkedHashSet<>();
    addConcrete(sealed, classes);
    Map<Type, Shape> ofSealed = new HashMap<>();
    bind(declared, outer, ofSealed);
    List<String> names = new ArrayList<>();
    for (Class<?> type : classes) {
      names.add(type.getSimpleName());
    }
    List<UnionShape.Alternative> alternatives = new ArrayList<>();
    for (Class<?> type : classes) {
      boolean isUnique = Collections.frequency(names, type.getSimpleName()) == 1;
      alternatives.add(
          new UnionShape.Alternative(
              isUnique ? type.getSimpleName() : type.getName(),
              type::isInstance,
              new LazyShape(() -> alternative(type, ofSealed))));
    }
    return new UnionShape(alternatives, sealed);
  }

  /** A class comes after its subclasses, so that a value goes to the first that it belongs to. */
  private static void addConcrete(Class<?> type, Set<Class<?>> classes) {
    List<Class<?>> permitted = Reflection.permittedBy(type);
    for (Class<?> subclass : permitted) {
      addConcrete(subclass, classes);
    }
    if (permitted.isEmpty() || !Modifier.isAbstract(type.getModifiers())) {
      classes.add(type);
    }
  }

  /** Passes on type arguments, as from {@code Result<T>} to {@code Ok<V> implements Result<V>}. */
  private Shape alternative(Class<?> type, Map<Type, Shape> ofSealed) {
    if (given.containsKey(type) || type.isEnum()) {
      return of(type);
    }
    Map<Type, Shape> variables = new HashMap<>();
    List<Type> parents = new ArrayList<>(Arrays.asList(type.getGenericInterfaces()));
    parents.add(type.getGenericSuperclass());
    for (Type parent : parents) {
      Type[] parameters =
          parent == null ? new Type[0] : GenericTypes.erase(parent).getTypeParameters();
      for (int i = 0; i < parameters.length; i++) {
        Shape argument = ofSealed.get(parameters[i]);
        if (argument != null && GenericTypes.argument(parent, i) instanceof TypeVariable<?> own) {
          variables.put(own, argument);
        }
      }
    }
    return ofObjects(type, type, variables);
  }
}
