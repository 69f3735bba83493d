# Faugère's example, which the appendix of Eder and Perry's paper runs.
x,y,z,t
0
y*z^3-x^2*t^2,
x*z^2-y^2*t,
x^2*y-z^2*t
