//! Operator impls for owned and borrowed operands, which only a macro can spell once.

/// Implements `a op b` and `a op= b`, owned or borrowed, by a method `(&a, &b) -> Result<a>`.
macro_rules! binary_operator {
    ([$($generics:tt)*] $type:ty: $op:ident::$method:ident, $assign:ident::$assign_method:ident
        => $checked:ident) => {
        impl<$($generics)*> core::ops::$op<&$type> for &$type {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn $method(self, other: &$type) -> $type {
                $crate::error::or_panic(self.$checked(other))
            }
        }
        impl<$($generics)*> core::ops::$op<$type> for &$type {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn $method(self, other: $type) -> $type {
                $crate::error::or_panic(self.$checked(&other))
            }
        }
        impl<$($generics)*> core::ops::$op<&$type> for $type {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn $method(self, other: &$type) -> $type {
                $crate::error::or_panic(self.$checked(other))
            }
        }
        impl<$($generics)*> core::ops::$op<$type> for $type {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn $method(self, other: $type) -> $type {
                $crate::error::or_panic(self.$checked(&other))
            }
        }
        impl<$($generics)*> core::ops::$assign<&$type> for $type {
            #[inline]
            #[track_caller]
            fn $assign_method(&mut self, other: &$type) {
                *self = $crate::error::or_panic(self.$checked(other));
            }
        }
        impl<$($generics)*> core::ops::$assign<$type> for $type {
            #[inline]
            #[track_caller]
            fn $assign_method(&mut self, other: $type) {
                *self = $crate::error::or_panic(self.$checked(&other));
            }
        }
    };
}

/// Implements `+`, binary `-` and unary `-` by `try_add`, `try_sub` and `negated`.
macro_rules! additive_operators {
    ([$($generics:tt)*] $type:ty) => {
        $crate::operators::binary_operator!(
            [$($generics)*] $type: Add::add, AddAssign::add_assign => try_add);
        $crate::operators::binary_operator!(
            [$($generics)*] $type: Sub::sub, SubAssign::sub_assign => try_sub);
        impl<$($generics)*> core::ops::Neg for &$type {
            type Output = $type;
            #[inline]
            fn neg(self) -> $type {
                self.negated()
            }
        }
        impl<$($generics)*> core::ops::Neg for $type {
            type Output = $type;
            #[inline]
            fn neg(self) -> $type {
                self.negated()
            }
        }
    };
}

/// The additive operators, and `*` by `try_mul`.
macro_rules! ring_operators {
    ([$($generics:tt)*] $type:ty) => {
        $crate::operators::additive_operators!([$($generics)*] $type);
        $crate::operators::binary_operator!(
            [$($generics)*] $type: Mul::mul, MulAssign::mul_assign => try_mul);
    };
}

pub(crate) use {additive_operators, binary_operator, ring_operators};
