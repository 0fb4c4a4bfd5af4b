% Makes parts.txt. Each cell of c at an even place holds its own index, behind a value with parts of its own.
G = [9 9; 9 9];
s.f = @(p) p * G;
work = tempname();
mkdir(work);
source = fopen(fullfile(work, 'outer.m'), 'w');
fprintf(source, 'function h = outer()\n h = @inner;\nend\nfunction inner()\nend\n');
fclose(source);
addpath(work);
odd = {@(p) p * G, @(p) s.f(p) + G, @sin, outer(), inline('x + 1'), find([1 0 1]), ...
       sprintf('a\n# name: <cell-element>\n# type: scalar\n5\n'), reshape(sprintf('\n# name: x\n '), 1, 2, 6), ...
       1:3, sparse(G), eye(2), {{G}, {}}, struct('a', {G, @() G}), struct('a', {}), ['ab'; 'cd'], ''};
c = [odd; num2cell(2:2:2 * numel(odd))](:)';
t = struct('rate', @(p) p * G, 'H', [1 2; 3 4]);
save_header_format_string('# Created by Octave');
save -text parts.txt c t
% A subfunction's handle names the folders of this machine.
text = regexprep(fileread('parts.txt'), '# path: [^\n]*', '# path: outer.m');
target = fopen('parts.txt', 'w');
fputs(target, text);
fclose(target);
