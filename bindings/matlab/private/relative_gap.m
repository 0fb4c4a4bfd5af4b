function gap = relative_gap(objective, value, bound)
%RELATIVE_GAP The share by which a value may fall short of the optimum; NaN if the value or the bound is.

if value == bound
    gap = 0; % Also where both are 0.
elseif strcmp(objective, 'min-power')
    gap = 1 - bound / value;
else
    gap = 1 - value / bound;
end
end
