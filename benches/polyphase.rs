//! polyphase beside a `sin_cos` for each sample, and beside rustfft used directly.

use std::f64::consts::TAU;
use std::hint::black_box;
use std::sync::Arc;

use benches::{Race, seeded};
use criterion::Criterion;
use polyphase::num_complex::{Complex, Complex32, Complex64};
use polyphase::{MatchedFilter, PeriodicCorrelator, Real, RootFinder, zadoff_chu};
use rand::Rng;
use rustfft::{Fft, FftNum, FftPlanner};

const LENGTHS: [usize; 3] = [839, 65537, 1_000_000];
const ROOT: u64 = 129;

/// The phase is reduced as an integer, in one division: at these lengths nothing overflows.
fn by_sin_cos<T>(buffer: &mut [Complex<T>], root: u64, point: impl Fn(u64) -> Complex<T>) {
    let length = buffer.len() as u64;
    for (index, sample) in (0..).zip(buffer) {
        *sample = point(root * index * (index + length % 2) % (2 * length));
    }
}

fn assert_agree<T: FftNum + Into<f64>>(ours: &[Complex<T>], theirs: &[Complex<T>]) {
    let mut errors = ours.iter().zip(theirs).map(|(ours, theirs)| ours - theirs);
    assert!(errors.all(|error| error.norm_sqr().into() < 1e-4));
}

fn generation<T: Real + FftNum + Into<f64>>(
    criterion: &mut Criterion,
    precision: &str,
    point: impl Fn(u64, f64) -> Complex<T>,
) {
    for length in LENGTHS {
        let mut ours = vec![Complex::<T>::default(); length];
        let mut theirs = ours.clone();
        let step = -TAU / (2 * length) as f64;
        let generate = |buffer: &mut [Complex<T>]| {
            zadoff_chu(black_box(length as u64), black_box(ROOT as i64), 0)
                .unwrap()
                .fill(black_box(buffer))
                .unwrap();
        };
        generate(&mut ours);
        by_sin_cos(&mut theirs, ROOT, |phase| point(phase, step));
        assert_agree(&ours, &theirs);
        Race::new(
            criterion,
            "polyphase",
            &format!("generate {length} {precision}"),
        )
        .ours(|| generate(&mut ours))
        .peer("sin_cos", 5.0, || {
            by_sin_cos(black_box(&mut theirs), black_box(ROOT), |phase| {
                point(phase, step)
            });
        });
    }
}

fn noise<T: FftNum>(length: usize, seed: u64) -> Vec<Complex<T>> {
    let mut random = seeded(seed);
    let mut part = || T::from_f64(random.next_u64() as f64 / u64::MAX as f64 - 0.5).unwrap();
    (0..length).map(|_| Complex::new(part(), part())).collect()
}

/// Transforms of the sequence's own length, planned once, with no allocation in a call.
struct Direct<T> {
    forward: Arc<dyn Fft<T>>,
    inverse: Arc<dyn Fft<T>>,
    spectrum: Vec<Complex<T>>,
    scratch: Vec<Complex<T>>,
}

impl<T: FftNum + Default> Direct<T> {
    fn new(reference: &[Complex<T>]) -> Self {
        let mut planner = FftPlanner::new();
        let forward = planner.plan_fft_forward(reference.len());
        let inverse = planner.plan_fft_inverse(reference.len());
        let scratch_len = forward
            .get_inplace_scratch_len()
            .max(inverse.get_inplace_scratch_len());
        let scratch = vec![Complex::default(); scratch_len];
        let mut direct = Self {
            forward,
            inverse,
            spectrum: reference.to_vec(),
            scratch,
        };
        direct.set_reference(reference);
        direct
    }

    fn set_reference(&mut self, reference: &[Complex<T>]) {
        self.spectrum.copy_from_slice(reference);
        self.forward
            .process_with_scratch(&mut self.spectrum, &mut self.scratch);
    }

    fn correlate(&mut self, input: &[Complex<T>], output: &mut [Complex<T>]) {
        let scale = T::from_f64(1.0 / input.len() as f64).unwrap();
        output.copy_from_slice(input);
        self.forward.process_with_scratch(output, &mut self.scratch);
        for (bin, reference) in output.iter_mut().zip(&self.spectrum) {
            *bin = *bin * reference.conj().scale(scale);
        }
        self.inverse.process_with_scratch(output, &mut self.scratch);
    }
}

fn correlation<T: Real + FftNum + Into<f64>>(criterion: &mut Criterion, precision: &str) {
    for (length, target) in LENGTHS.into_iter().zip([1.5, 1.5, 1.0]) {
        let (input, reference) = (noise::<T>(length, 1), noise(length, 2));
        let (mut ours, mut theirs) = (input.clone(), input.clone());
        let mut correlator = PeriodicCorrelator::new(&reference).unwrap();
        let mut direct = Direct::new(&reference);
        correlator.correlate(&input, &mut ours).unwrap();
        direct.correlate(&input, &mut theirs);
        assert_agree(&ours, &theirs);

        Race::new(
            criterion,
            "polyphase",
            &format!("correlate {length} {precision}"),
        )
        .ours(|| correlator.correlate(&input, &mut ours))
        .peer("rustfft", target, || direct.correlate(&input, &mut theirs));
        Race::new(
            criterion,
            "polyphase",
            &format!("correlate {length} {precision}, new reference"),
        )
        .ours(|| {
            correlator.set_reference(&reference)?;
            correlator.correlate(&input, &mut ours)
        })
        .peer("rustfft", target, || {
            direct.set_reference(&reference);
            direct.correlate(&input, &mut theirs);
        });
    }
}

fn receivers(criterion: &mut Criterion) {
    let chirp = |root| zadoff_chu(839, root, 0).unwrap().to_vec::<f32>().unwrap();
    let received = chirp(129);
    let mut finder = RootFinder::new(839, 0.05).unwrap();
    let mut correlators: Vec<_> = (1..839)
        .map(|root| PeriodicCorrelator::new(&chirp(root)).unwrap())
        .collect();
    let mut lags = received.clone();
    Race::new(criterion, "polyphase", "find a root of 839 f32")
        .ours(|| finder.find(&received))
        .peer("every root", None, || {
            let peaks = correlators.iter_mut().map(|correlator| {
                correlator.correlate(&received, &mut lags).unwrap();
                lags.iter().map(|lag| lag.norm_sqr().to_bits()).max()
            });
            peaks.enumerate().max_by_key(|&(_, peak)| peak)
        });

    let stream = noise(1_000_000, 3);
    let mut filter = MatchedFilter::new(&received, 0.05).unwrap();
    criterion.bench_function(
        "polyphase/matched filter of 839 over 1000000 f32",
        |bencher| {
            bencher.iter(|| {
                filter.push(&stream, |detection| {
                    black_box(detection);
                });
            });
        },
    );
}

fn main() {
    let mut criterion = benches::criterion();
    generation(&mut criterion, "f64", |phase, step| {
        let (sine, cosine) = (phase as f64 * step).sin_cos();
        Complex64::new(cosine, sine)
    });
    generation(&mut criterion, "f32", |phase, step| {
        let (sine, cosine) = (phase as f32 * step as f32).sin_cos();
        Complex32::new(cosine, sine)
    });
    correlation::<f64>(&mut criterion, "f64");
    correlation::<f32>(&mut criterion, "f32");
    receivers(&mut criterion);
    criterion.final_summary();
}
