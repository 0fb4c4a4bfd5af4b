using Noma.Algorithms.Demands.Precompute;
using Noma.Algorithms.Exact;
using Noma.Domain;

namespace Noma.Algorithms.Demands.Powers;

/// <summary>Where the interior-point method ended.</summary>
/// <param name="Nats">For each link; 0 for one that the optimum does not use.</param>
/// <param name="Factor">The max-min level as a multiple of the goal's.</param>
/// <param name="Prices">For each row.</param>
/// <param name="Error">What the optimality conditions still miss, as a share of the objective.</param>
internal sealed record Stationary(double[] Nats, double Factor, double[] Prices, double Error);

/// <summary>
/// Mehrotra's primal-dual method for a <see cref="ConvexProgram"/>. The rates are eliminated subcarrier by subcarrier, which
/// leaves a Schur complement with a line for each row. Energy efficiency takes a step of Dinkelbach's with each of Newton's.
/// </summary>
internal sealed class InteriorPoint
{
    private const int MostSteps = 120;
    private const double Precision = 3e-14;

    // A linear model of exp is of no use further than this many nats.
    private const double MostRise = 2;

    private readonly ConvexProgram program;
    private readonly Work work;
    private readonly int links;

    // The links' rates and then the rows' slacks; their multipliers; and what each pair's product is steered towards.
    private readonly double[] primal;
    private readonly double[] dual;
    private readonly double[] weights;
    private readonly double[] targets;
    private readonly double[] primalStep;
    private readonly double[] dualStep;

    private readonly double[] values;
    private readonly double[] curvature;
    private readonly double[] gradient;
    private readonly double[] profit;
    private readonly double[] scratch;
    private readonly double[] byFactor;
    private readonly InverseHessian inverse;
    private readonly Cholesky schur;
    private double factor = 1;
    private double factorStep;
    private double wattCost;

    private InteriorPoint(ConvexProgram program, Work work)
    {
        (this.program, this.work, links) = (program, work, program.Links.Length);
        var (rows, pairs) = (program.RowCount, links + program.RowCount);
        (primal, dual, weights) = (new double[pairs], new double[pairs], new double[pairs]);
        (targets, primalStep, dualStep) = (new double[pairs], new double[pairs], new double[pairs]);
        (curvature, gradient) = (new double[links], new double[links]);
        (profit, scratch) = (new double[links], new double[links]);
        (values, byFactor, inverse, schur) = (new double[rows], new double[rows], new(links), new(rows));
    }

    private Span<double> Prices => dual.AsSpan(links);

    /// <summary>The best point reached from positive rates, feasible or not; null if none is finite.</summary>
    public static Stationary? Solve(ConvexProgram program, double[] nats, Work work) =>
        new InteriorPoint(program, work).Run(nats);

    private Stationary? Run(double[] nats)
    {
        Start(nats);
        Stationary? best = null;
        for (var (step, idle) = (0, 0); step < MostSteps && idle < (best?.Error < 1e-10 ? 2 : 30); step++)
        {
            var (gap, missed, size) = Measure();
            var error = (gap + missed) / size;
            idle = error < 0.7 * (best?.Error ?? double.PositiveInfinity) ? 0 : idle + 1;
            best = error < (best?.Error ?? double.PositiveInfinity) ? Current(error) : best;
            if (!(error > Precision))
            {
                break;
            }

            Factor();
            Array.Clear(targets);
            FindStep();
            Aim(gap, missed);
            FindStep();
            Move(Math.Min(1, Math.Max(0.99, 1 - error) * LongestStep()));
        }

        return best;
    }

    /// <summary>
    /// Prices that roughly fit the rates. Users' costs differ by many decades, so each product of a variable and its
    /// multiplier keeps the proportion that it starts with: the path is a weighted one.
    /// </summary>
    private void Start(double[] nats)
    {
        nats.CopyTo(primal, 0);
        var totalW = program.Evaluate(nats, factor, values, curvature, gradient);
        var (earned, elasticW, cell) = (Lines.Dot(program.Worth, nats), Lines.Dot(gradient, nats), program.Goal.Cell);
        wattCost = WattCost(earned, totalW);
        var wattPrice = Math.Max(wattCost, (program.Goal.Stretches ? 1 : earned) / elasticW);
        var unpaid = Math.Max(wattPrice - wattCost, 0.1 * wattPrice);
        if (program.BudgetRow != Rows.None)
        {
            Prices[program.BudgetRow] = unpaid * Math.Min(totalW, cell.BudgetW);
        }

        foreach (var block in program.Blocks)
        {
            if (block.CapRow != Rows.None)
            {
                var used = 1.001 - values[block.CapRow];
                Prices[block.CapRow] = unpaid * cell.LimitW(block.Subcarrier) * (used > 0.5 ? 1 : 0.1 * used);
            }

            var price = wattCost + program.Charge(block, Prices);
            for (var link = block.First; link < block.End; link++)
            {
                var cost = scratch[link] = price * gradient[link];
                if (program.Row[link] is not Rows.None and var row)
                {
                    Prices[row] += Math.Max(cost - program.Worth[link], 0.1 * cost) * nats[link] / (1 + values[row]);
                }
            }
        }

        for (var link = 0; link < links; link++)
        {
            var pay = program.Worth[link] + program.Pay(link, Prices);
            dual[link] = Math.Max(scratch[link] - pay, 0.1 * Math.Max(pay, scratch[link]));
        }

        for (var row = 0; row < values.Length; row++)
        {
            primal[links + row] = Math.Max(values[row], 0.1);
        }

        for (var pair = 0; pair < primal.Length; pair++)
        {
            weights[pair] = primal[pair] * dual[pair];
        }
    }

    private double WattCost(double earned, double totalW) =>
        program.Goal is { Objective: Objective.EnergyEfficiency, Cell.Problem: var problem }
            ? earned / (totalW + (problem.CircuitPowerW!.Value * problem.AmplifierEfficiency))
            : program.Goal.WattCost;

    /// <summary>The duality gap, the other conditions' residual, and the objective's size, all in its unit.</summary>
    private (double Gap, double Missed, double Size) Measure()
    {
        var totalW = program.Evaluate(primal, factor, values, curvature, gradient);
        var earned = Lines.Dot(program.Worth, primal);
        wattCost = WattCost(earned, totalW);
        var missed = 0.0;
        foreach (var block in program.Blocks)
        {
            var price = wattCost + program.Charge(block, Prices);
            for (var link = block.First; link < block.End; link++)
            {
                profit[link] = program.Worth[link] + program.Pay(link, Prices) - (price * gradient[link]);
                missed += Math.Abs(profit[link] + dual[link]) * primal[link];
            }
        }

        for (var row = 0; row < values.Length; row++)
        {
            missed += Math.Abs(values[row] - primal[links + row]) * Prices[row];
        }

        var objective = earned + (wattCost * totalW) + (program.Goal.Stretches ? Math.Abs(factor) : 0);
        return (Lines.Dot(primal, dual), missed, objective);
    }

    // A link is unused where its multiplier is the larger of the two, each against its own scale. A minimum with no
    // price still needs its rate.
    private Stationary Current(double error)
    {
        var nats = primal[..links];
        for (var link = 0; link < links && error < 1e-9; link++)
        {
            var earns = program.Worth[link] + program.Pay(link, Prices);
            var isNegligible = nats[link] * earns < 1e-9 * weights[link];
            var isUnused = dual[link] / earns > nats[link] * earns / weights[link] && isNegligible;
            nats[link] = isUnused && program.Amount[link] * nats[link] < 1e-9 ? 0 : nats[link];
        }

        return new(nats, factor, Prices.ToArray(), error);
    }

    private void Factor()
    {
        schur.Clear();
        var (cell, entries) = (program.Goal.Cell, 0L);
        foreach (var block in program.Blocks)
        {
            var (price, along) = (wattCost + program.Charge(block, Prices), 0.0);
            for (var link = block.First; link < block.End; link++)
            {
                // Users with equal gains can trade rate at no cost, which without the second term would be singular.
                scratch[link] = (dual[link] / primal[link]) + (1e-12 * price * gradient[link]);
            }

            inverse.Set(block.First, block.End, price, curvature, scratch);
            inverse.AddTo(schur, block.First, block.End, program.Row, program.Amount);
            var (perBudget, perCap) = (1 / cell.BudgetW, 1 / cell.LimitW(block.Subcarrier));
            for (var link = block.First; link < block.End; link++)
            {
                along += gradient[link] * inverse.TimesGradient[link];
                Add(program.Row[link], program.BudgetRow, -program.Amount[link] * inverse.TimesGradient[link] * perBudget);
                Add(program.Row[link], block.CapRow, -program.Amount[link] * inverse.TimesGradient[link] * perCap);
            }

            Add(program.BudgetRow, program.BudgetRow, along * perBudget * perBudget);
            Add(program.BudgetRow, block.CapRow, along * perBudget * perCap);
            Add(block.CapRow, block.CapRow, along * perCap * perCap);
            entries += (block.End - block.First) * (long)(block.End - block.First);
        }

        for (var row = 0; row < values.Length; row++)
        {
            schur.Add(row, row, primal[links + row] / Prices[row]);
        }

        var changed = schur.Factor();
        work.Spend((8L * primal.Length) + (entries / 8) + (changed / 40) + (values.Length * (long)values.Length / 12));
        if (program.Goal.Stretches)
        {
            program.Scales.CopyTo(byFactor, 0);
            schur.Solve(byFactor);
        }

        void Add(int row, int column, double amount)
        {
            if (row != Rows.None && column != Rows.None)
            {
                schur.Add(row, column, amount);
            }
        }
    }

    /// <summary>Newton's step towards the point where each pair's product is its target.</summary>
    private void FindStep()
    {
        var priceStep = dualStep.AsSpan(links);
        for (var row = 0; row < values.Length; row++)
        {
            priceStep[row] = (targets[links + row] / Prices[row]) - values[row];
        }

        var cell = program.Goal.Cell;
        foreach (var block in program.Blocks)
        {
            for (var link = block.First; link < block.End; link++)
            {
                scratch[link] = profit[link] + (targets[link] / primal[link]);
            }

            inverse.Multiply(block.First, block.End, scratch, primalStep);
            var addedW = 0.0;
            for (var link = block.First; link < block.End; link++)
            {
                addedW += inverse.TimesGradient[link] * scratch[link];
                Add(priceStep, program.Row[link], -program.Amount[link] * primalStep[link]);
            }

            Add(priceStep, program.BudgetRow, addedW / cell.BudgetW);
            Add(priceStep, block.CapRow, addedW / cell.LimitW(block.Subcarrier));
        }

        schur.Solve(priceStep);
        if (program.Goal.Stretches)
        {
            // The level is free, so the prices of the minimums that grow with it must sum to its own worth, 1.
            var lacking = 1 - Lines.Dot(program.Scales, Prices) - Lines.Dot(program.Scales, priceStep);
            factorStep = lacking / Lines.Dot(program.Scales, byFactor);
            Lines.AddScaled(priceStep, byFactor, factorStep);
        }

        foreach (var block in program.Blocks)
        {
            for (var link = block.First; link < block.End; link++)
            {
                scratch[link] += program.Pay(link, priceStep);
            }

            inverse.Multiply(block.First, block.End, scratch, primalStep);
            var charge = program.Charge(block, priceStep);
            for (var link = block.First; link < block.End; link++)
            {
                primalStep[link] -= charge * inverse.TimesGradient[link];
                dualStep[link] = ((targets[link] - (dual[link] * primalStep[link])) / primal[link]) - dual[link];
            }
        }

        for (var pair = links; pair < primal.Length; pair++)
        {
            primalStep[pair] = ((targets[pair] - (primal[pair] * dualStep[pair])) / dual[pair]) - primal[pair];
        }

        static void Add(Span<double> vector, int row, double amount)
        {
            if (row != Rows.None)
            {
                vector[row] += amount;
            }
        }
    }

    /// <summary>Sets the targets from the predictor step. The gap must not run ahead of the residual.</summary>
    private void Aim(double gap, double missed)
    {
        var (length, reached) = (Math.Min(1, LongestStep()), 0.0);
        for (var pair = 0; pair < primal.Length; pair++)
        {
            reached += (primal[pair] + (length * primalStep[pair])) * (dual[pair] + (length * dualStep[pair]));
        }

        var centring = Math.Clamp(Math.Max(Math.Pow(reached / gap, 3), 0.03 * missed / gap), 1e-4, 1);
        var (scale, trust) = (centring * gap / weights.Sum(), length);
        for (var pair = 0; pair < primal.Length; pair++)
        {
            targets[pair] = (scale * weights[pair]) - (trust * primalStep[pair] * dualStep[pair]);
        }
    }

    private double LongestStep()
    {
        var fastest = 0.0;
        for (var pair = 0; pair < primal.Length; pair++)
        {
            var fall = double.MaxNative(-primalStep[pair] / primal[pair], -dualStep[pair] / dual[pair]);
            fastest = double.MaxNative(fastest, fall);
        }

        foreach (var block in program.Blocks)
        {
            var rise = 0.0;
            for (var link = block.End - 1; link >= block.First; link--)
            {
                rise += primalStep[link];
                fastest = double.MaxNative(fastest, rise / MostRise);
            }
        }

        return 1 / fastest;
    }

    private void Move(double length)
    {
        Lines.AddScaled(primal, primalStep, length);
        Lines.AddScaled(dual, dualStep, length);
        factor += length * factorStep;
    }
}
